using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>A plane that single points keep to, as feet do. Strangers' rays mostly meet above or below it.</summary>
/// <param name="Normal">Of a length that gives heights in deviations.</param>
internal sealed record Floor(Vec3 Normal, double Offset)
{
    private const int LeastPoints = 30;
    private const int Rounds = 3;

    // So many of the points lie within this many deviations, and are what the plane is fitted to.
    private const double Share = 0.8;
    private const double DeviationsOfShare = 1.28;

    // A floor's deviation is at most this share of its narrower width, and is taken as at least this.
    private const double Thickest = 0.05;
    private const double Thinnest = 0.005;

    public static Floor None { get; } = new(default, 0);

    public static Floor Learn(List<Vec3> points)
    {
        var near = points;
        var floor = None;
        for (int round = 0; round < Rounds && points.Count >= LeastPoints; round++)
        {
            var middle = near.Aggregate((sum, point) => sum + point) / near.Count;
            var offsets = Matrix<double>.Build.DenseOfRowArrays(
                near.Select(point => point - middle).Select(own => (double[])[own.X, own.Y, own.Z])
            );
            var axes = (offsets.TransposeThisAndMultiply(offsets) / near.Count).Svd();
            var normal = new Vec3(axes.U[0, 2], axes.U[1, 2], axes.U[2, 2]);
            double Height(Vec3 point) => Math.Abs(normal.Dot(point - middle));
            double reach = points.Select(Height).Quantile(Share);
            double width = Math.Sqrt(axes.S[1]);
            double deviation = Math.Max(reach / DeviationsOfShare, Thinnest * width);
            floor = deviation < Thickest * width ? new(normal / deviation, normal.Dot(middle) / deviation) : None;
            near = points.FindAll(point => Height(point) <= reach);
        }

        return floor;
    }

    public static Floor Read(BinaryReader reader) =>
        new(new(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()), reader.ReadDouble());

    /// <summary>In deviations.</summary>
    public double HeightOf(Vec3 point) => Math.Abs(Normal.Dot(point) - Offset);

    public void Write(BinaryWriter writer) => Array.ForEach([Normal.X, Normal.Y, Normal.Z, Offset], writer.Write);
}
