using MathNet.Numerics.LinearAlgebra;

namespace HotPot.Geometry.Calibrating;

/// <summary>One point in two cameras, as rays (x, y, 1).</summary>
internal readonly record struct RayPair(Vec3 Left, Vec3 Right);

/// <summary>The matrix F with rightᵀ F left = 0, which is the essential matrix where the lenses are right.</summary>
internal static class EpipolarFit
{
    public const int FewestPairs = 8;

    private const int Entries = 9;

    // Where a homography's errors are under this many times the epipolar ones, it explains the pairs as well.
    private const double LeastRelief = 5;

    /// <summary>Hartley's normalised eight-point fit. It is not finite for points that coincide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Mat3 Of(List<RayPair> pairs)
    {
        var left = Normalising(pairs.ConvertAll(pair => pair.Left));
        var right = Normalising(pairs.ConvertAll(pair => pair.Right));
        var moments = new double[Entries * Entries];
        foreach (var pair in pairs)
            AddEquation(moments, right * pair.Right, left * pair.Left);
        return right.Transposed() * NullMatrixOf(moments) * left;
    }

    /// <summary>
    /// <summary>Whether a homography fits too, as for points in one plane or cameras at one place. Many poses then fit
    /// alike.
    /// </summary>
    /// </summary>
    public static bool IsDegenerate(List<RayPair> pairs)
    {
        var left = Normalising(pairs.ConvertAll(pair => pair.Left));
        var right = Normalising(pairs.ConvertAll(pair => pair.Right));
        var moments = new double[Entries * Entries];
        foreach (var pair in pairs)
        {
            // H left lies on the upright and on the level line through the right point.
            var (x, y, _) = right * pair.Right;
            AddEquation(moments, new(1, 0, -x), left * pair.Left);
            AddEquation(moments, new(0, 1, -y), left * pair.Left);
        }

        var homography = right.Inverse() * NullMatrixOf(moments) * left;
        double TransferError(RayPair pair)
        {
            var moved = homography * pair.Left;
            return (moved / moved.Z - pair.Right).Length;
        }

        var matrix = Of(pairs);
        double epipolar = Robust.Median(pairs.Select(pair => DistanceOf(pair, matrix, matrix.Transposed())));
        return !(Robust.Median(pairs.Select(TransferError)) > LeastRelief * epipolar);
    }

    /// <summary>Sampson's first-order distance of a pair from one that fits, in ideal coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double DistanceOf(in RayPair pair, in Mat3 matrix, in Mat3 transposed)
    {
        var (a, b) = (matrix * pair.Left, transposed * pair.Right);
        return Math.Abs(a.Dot(pair.Right)) / Math.Sqrt(a.X * a.X + a.Y * a.Y + b.X * b.X + b.Y * b.Y);
    }

    /// <summary>
    /// The right camera in the left one's frame, at the distance 1: of the four that an essential matrix allows, the
    /// one with the most points in front of both.
    /// </summary>
    public static CameraEstimate RightCameraOf(List<RayPair> pairs)
    {
        var svd = Matrix<double>.Build.DenseOfRowMajor(3, 3, Of(pairs).ToArray()).Svd();
        var u = Mat3.FromRows((svd.U * svd.U.Determinant()).ToRowMajorArray());
        var vt = Mat3.FromRows((svd.VT * svd.VT.Determinant()).ToRowMajorArray());
        var quarter = Mat3.FromRodrigues(new(0, 0, Math.PI / 2));
        Mat3[] rotations = [u * quarter * vt, u * quarter.Transposed() * vt];
        Vec3[] centres = [vt.Row2, -vt.Row2];
        int InFront(CameraEstimate right)
        {
            var toLeft = right.Rotation.Transposed();
            Vec3 PointOf(RayPair pair) =>
                Triangulation
                    .Unweighted([
                        new(0, default, pair.Left.Normalized(), 1),
                        new(1, right.Centre, (toLeft * pair.Right).Normalized(), 1),
                    ])
                    .Point;
            return pairs.Select(PointOf).Count(point => point.Z > 0 && right.InOwnFrame(point).Z > 0);
        }

        return rotations
            .SelectMany(_ => centres, (rotation, centre) => new CameraEstimate(rotation, centre))
            .MaxBy(InFront);
    }

    // Of bᵀ M a = 0, for the entries of M.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddEquation(double[] moments, Vec3 b, Vec3 a)
    {
        ReadOnlySpan<double> row = [b.X * a.X, b.X * a.Y, b.X, b.Y * a.X, b.Y * a.Y, b.Y, b.Z * a.X, b.Z * a.Y, b.Z];
        for (int i = 0; i < Entries; i++)
        {
            for (int j = 0; j < Entries; j++)
                moments[i * Entries + j] += row[i] * row[j];
        }
    }

    private static Mat3 NullMatrixOf(double[] moments)
    {
        if (!Array.TrueForAll(moments, double.IsFinite))
            return new(Vec3.Nowhere, Vec3.Nowhere, Vec3.Nowhere);
        var decomposition = Matrix<double>.Build.Dense(Entries, Entries, moments).Evd(Symmetricity.Symmetric);
        return Mat3.FromRows(decomposition.EigenVectors.Column(0).ToArray());
    }

    // To the mean 0 and the mean distance 1.
    private static Mat3 Normalising(List<Vec3> rays)
    {
        var mean = rays.Aggregate((sum, ray) => sum + ray) / rays.Count;
        double scale = 1 / rays.Average(ray => (ray - mean).Length);
        return Mat3.FromRows(scale, 0, -scale * mean.X, 0, scale, -scale * mean.Y, 0, 0, 1);
    }
}
