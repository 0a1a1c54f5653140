using System.Runtime.CompilerServices;
using HotPot.Shared;

namespace HotPot.Costs;

/// <summary>
/// |⟨F x, y⟩| / 2 · (1 / ‖P₂ F x‖ + 1 / ‖P₂ Fᵀ y‖) on undistorted pixels. Where a line degenerates (P₂ · = 0), its norm counts as 1.
/// On rays, ⟨F x, y⟩ = ⟨t × R x̃, ỹ⟩.
/// </summary>
public sealed class EpipolarCost : ICost
{
    public string Name => "epipolar";

    public string Description => "Mean distance of each point from the other's epipolar line, in undistorted pixels";

    public CostMatrix Prepare(StereoRig rig, CameraView left, CameraView right, OptionValues options) =>
        new WideCostMatrix<Kernel>(left.Count, right.Count, new(rig, left, right));

    private readonly struct Kernel : ICostKernel
    {
        private readonly double[] lineA, lineB, lineC, leftWeights, x, y, rightWeights;

        public Kernel(StereoRig rig, CameraView left, CameraView right)
        {
            int n = left.Count, m = right.Count;
            (lineA, lineB, lineC, leftWeights) = (ManyPoints.Terms(n), ManyPoints.Terms(n), ManyPoints.Terms(n), ManyPoints.Terms(n));
            (x, y, rightWeights) = (ManyPoints.Terms(m), ManyPoints.Terms(m), ManyPoints.Terms(m));
            right.X.CopyTo(x);
            right.Y.CopyTo(y);
            var t = rig.LeftToRight.Translation;
            Mat3 toRightPixels = rig.Right.Intrinsics.Inverse().Transposed(), toLeftPixels = rig.Left.Intrinsics.Inverse().Transposed();
            for (int i = 0; i < n; i++)
            {
                var line = t.Cross(rig.LeftToRight.Rotation * left.Ray(i));
                (lineA[i], lineB[i], lineC[i]) = line;
                leftWeights[i] = HalfInverseNorm(toRightPixels * line);
            }

            for (int j = 0; j < m; j++) rightWeights[j] = HalfInverseNorm(toLeftPixels * rig.InLeftFrame(right.Ray(j).Cross(t)));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void FillLine<T, TLeft, TRight>(int point, int first, Span<double> line)
            where T : struct, IWide<T> where TLeft : struct, ILanes where TRight : struct, ILanes
        {
            for (int j = 0, k = first; j < line.Length; j += T.Count, k += T.Count)
            {
                T residual = TLeft.Read<T>(lineA, point, k) * TRight.Read<T>(x, point, k)
                    + TLeft.Read<T>(lineB, point, k) * TRight.Read<T>(y, point, k) + TLeft.Read<T>(lineC, point, k);
                (T.Abs(residual) * (TLeft.Read<T>(leftWeights, point, k) + TRight.Read<T>(rightWeights, point, k))).Store(line, j);
            }
        }

        private static double HalfInverseNorm(Vec3 line)
        {
            double norm = Math.Sqrt(line.X * line.X + line.Y * line.Y);
            return norm == 0 ? 0.5 : 0.5 / norm;
        }
    }
}
