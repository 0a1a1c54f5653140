using System.Runtime.CompilerServices;
using HotPot.Shared;

namespace HotPot.Costs;

/// <summary>
/// The ray distance, in the baseline frame: unit rays a from the origin and b from s = (B, 0, 0), with n = a × b.
/// The lines are B |n.x| / |n| apart, and closest at ranges B (a.x − ⟨a, b⟩ b.x) / |n|² along a and B (⟨a, b⟩ a.x − b.x) / |n|² along b.
/// </summary>
internal readonly struct RayKernel : ICostKernel
{
    // Parallel rays have no depth. They count as meeting where the least angle that is not parallel would.
    private const double ParallelDepthInBaselines = 1e7;

    private readonly Rays left, right;
    private readonly double baseline, rightCentreDepth, leftCentreDepth, near, far, beta;

    public RayKernel(StereoRig rig, CameraView leftView, CameraView rightView, Interval depth = default, double beta = 0)
    {
        var rotation = rig.LeftToRight.Rotation;
        left = new(leftView, rig.BaselineFrame, rotation.Row2);
        right = new(rightView, rig.BaselineFrame * rotation.Transposed(), rotation.Transposed().Row2);
        (baseline, rightCentreDepth, leftCentreDepth) = (rig.Baseline, rig.RightCentre.Z / rig.Baseline, rig.LeftToRight.Translation.Z / rig.Baseline);
        (near, far, this.beta) = (depth.Min, depth.Max, beta);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillLine<T, TLeft, TRight>(int point, int first, Span<double> line)
        where T : struct, IWide<T> where TLeft : struct, ILanes where TRight : struct, ILanes
    {
        Rays a = left, b = right;
        T length = baseline, rightCentre = rightCentreDepth, leftCentre = leftCentreDepth, zero = 0, one = 1;
        bool regularized = beta != 0;
        for (int j = 0, k = first; j < line.Length; j += T.Count, k += T.Count)
        {
            T ax = TLeft.Read<T>(a.X, point, k), ay = TLeft.Read<T>(a.Y, point, k), az = TLeft.Read<T>(a.Z, point, k);
            T bx = TRight.Read<T>(b.X, point, k), by = TRight.Read<T>(b.Y, point, k), bz = TRight.Read<T>(b.Z, point, k);
            T nx = ay * bz - az * by, ny = az * bx - ax * bz, nz = ax * by - ay * bx;
            T sineSquared = nx * nx + ny * ny + nz * nz, cosine = ax * bx + ay * by + az * bz;

            // Ranges and depths times |n|² / B, which keeps their signs.
            T leftRange = ax - cosine * bx, rightRange = cosine * ax - bx;
            T rightPointInLeft = rightRange * TRight.Read<T>(b.OtherDepth, point, k) + sineSquared * rightCentre;
            T leftPointInRight = leftRange * TLeft.Read<T>(a.OtherDepth, point, k) + sineSquared * leftCentre;
            T inFront = T.Min(T.Min(leftRange, rightRange), T.Min(rightPointInLeft, leftPointInRight)) > zero;
            T converging = sineSquared > StereoRig.ParallelLimit;

            T apart = T.Select(inFront, T.Abs(nx) / T.Sqrt(sineSquared), one);
            T cost = T.Select(converging, apart, TLeft.Read<T>(a.Sine, point, k)) * length;
            if (regularized)
            {
                // β · (distance of the midpoint's left-camera depth from [γ₁, γ₂])².
                T depth = (leftRange * TLeft.Read<T>(a.OwnDepth, point, k) + rightPointInLeft) * (baseline / 2) / sineSquared;
                T outside = T.Select(converging, T.Max(T.Max(near - depth, depth - far), zero), ParallelDepthInBaselines * baseline);
                cost += outside * outside * beta;
            }

            cost.Store(line, j);
        }
    }

    /// <summary>Unit rays in the baseline frame, with the depth that a unit of range has in each camera and the sine to the baseline.</summary>
    private sealed class Rays
    {
        public readonly double[] X, Y, Z, OwnDepth, OtherDepth, Sine;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Rays(CameraView view, Mat3 toBaselineFrame, Vec3 otherAxis)
        {
            int count = view.Count;
            (X, Y, Z) = (ManyPoints.Terms(count), ManyPoints.Terms(count), ManyPoints.Terms(count));
            (OwnDepth, OtherDepth, Sine) = (ManyPoints.Terms(count), ManyPoints.Terms(count), ManyPoints.Terms(count));
            for (int i = 0; i < count; i++)
            {
                var unit = view.Ray(i).Normalized();
                (X[i], Y[i], Z[i]) = toBaselineFrame * unit;
                (OwnDepth[i], OtherDepth[i], Sine[i]) = (unit.Z, unit.Dot(otherAxis), Math.Sqrt(Y[i] * Y[i] + Z[i] * Z[i]));
            }
        }
    }
}
