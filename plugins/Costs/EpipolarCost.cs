using HotPot.Geometry.Vectors;

namespace HotPot.Costs;

/// <summary>
/// |⟨F x, y⟩| / 2 · (1 / ‖P₂ F x‖ + 1 / ‖P₂ Fᵀ y‖) on undistorted pixels. Where a line degenerates (P₂ · = 0), its norm
/// counts as 1. On rays, ⟨F x, y⟩ = ⟨t × R x̃, ỹ⟩.
/// </summary>
public sealed class EpipolarCost : ICost
{
    public string Name => "epipolar";

    public string Description => "Mean distance of each point from the other's epipolar line, in undistorted pixels";

    public CostMatrix Prepare(StereoRig rig, CameraView left, CameraView right, OptionValues options) =>
        new WideCostMatrix<Kernel>(left.Count, right.Count, new(rig, left, right));

    private readonly struct Kernel : ICostKernel
    {
        // A left point's terms are its line and weight; a right point's are its ray and weight.
        private const int X = 0;
        private const int Y = 1;
        private const int Z = 2;
        private const int Weight = 3;

        private readonly PointTerms lines;
        private readonly PointTerms rays;

        public Kernel(StereoRig rig, CameraView left, CameraView right)
        {
            lines = new(left.Count, Weight + 1);
            rays = new(right.Count, Weight + 1);
            var t = rig.LeftToRight.Translation;
            Mat3 toRightPixels = rig.Right.Intrinsics.Inverse().Transposed();
            Mat3 toLeftPixels = rig.Left.Intrinsics.Inverse().Transposed();
            for (int i = 0; i < left.Count; i++)
            {
                var line = t.Cross(rig.LeftToRight.Rotation * left.Ray(i));
                lines.Set(i, line.X, line.Y, line.Z, HalfInverseNorm(toRightPixels * line));
            }

            for (int j = 0; j < right.Count; j++)
                rays.Set(
                    j,
                    right.X[j],
                    right.Y[j],
                    1,
                    HalfInverseNorm(toLeftPixels * rig.InLeftFrame(right.Ray(j).Cross(t)))
                );
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void FillLine<T, TLeft, TRight>(int point, int first, Span<double> line)
            where T : struct, IWide<T>
            where TLeft : struct, ILanes
            where TRight : struct, ILanes
        {
            var a = lines.For<TLeft>(point, first, line.Length);
            var b = rays.For<TRight>(point, first, line.Length);
            for (int j = 0; j < line.Length; j += T.Count)
            {
                T residual = a.Read<T>(X, j) * b.Read<T>(X, j) + a.Read<T>(Y, j) * b.Read<T>(Y, j) + a.Read<T>(Z, j);
                (T.Abs(residual) * (a.Read<T>(Weight, j) + b.Read<T>(Weight, j))).Store(line, j);
            }
        }

        private static double HalfInverseNorm(Vec3 line)
        {
            double norm = Math.Sqrt(line.X * line.X + line.Y * line.Y);
            return norm == 0 ? 0.5 : 0.5 / norm;
        }
    }
}
