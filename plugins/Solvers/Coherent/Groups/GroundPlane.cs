using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// A plane that single points keep to, as feet do. The rays of false groups mostly meet above or below it.
/// </summary>
/// <param name="Normal">Of a length that gives heights in deviations.</param>
internal sealed record GroundPlane(Vec3 Normal, double Offset)
{
    public static GroundPlane None { get; } = new(default, 0);

    /// <summary>Trimmed least squares: each round fits the points that were nearest to the plane before.</summary>
    public static GroundPlane Learn(List<Vec3> points)
    {
        var tuning = Tuning.Groups;
        var near = points;
        var plane = None;
        for (int round = 0; round < Tuning.Common.Rounds && points.Count >= Tuning.Common.LeastExamples; round++)
        {
            var middle = near.Aggregate((sum, point) => sum + point) / near.Count;
            var offsets = Matrix<double>.Build.DenseOfRowArrays(
                near.Select(point => point - middle).Select(own => (double[])[own.X, own.Y, own.Z])
            );
            var axes = (offsets.TransposeThisAndMultiply(offsets) / near.Count).Svd();
            var normal = new Vec3(axes.U[0, 2], axes.U[1, 2], axes.U[2, 2]);
            double Height(Vec3 point) => Math.Abs(normal.Dot(point - middle));
            double reach = points.Select(Height).Quantile(tuning.TailQuantile);
            double width = Math.Sqrt(axes.S[1]);
            double reachInDeviations = Math.Sqrt(2) * SpecialFunctions.ErfInv(tuning.TailQuantile);
            double deviation = Math.Max(reach / reachInDeviations, tuning.ThinnestPlane * width);
            plane =
                deviation < tuning.ThickestPlane * width
                    ? new(normal / deviation, normal.Dot(middle) / deviation)
                    : None;
            near = points.FindAll(point => Height(point) <= reach);
        }

        return plane;
    }

    public static GroundPlane Read(BinaryReader reader) => new(reader.ReadVector(), reader.ReadDouble());

    /// <summary>In deviations.</summary>
    public double HeightOf(Vec3 point) => Math.Abs(Normal.Dot(point) - Offset);

    public void Write(BinaryWriter writer) => writer.WriteNumbers(Normal.X, Normal.Y, Normal.Z, Offset);
}
