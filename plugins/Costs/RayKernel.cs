using HotPot.Geometry.Vectors;

namespace HotPot.Costs;

/// <summary>
/// The ray distance, in the baseline frame: unit rays a from the origin and b from s = (B, 0, 0), with n = a × b. The
/// lines are B |n.x| / |n| apart, and closest at ranges B (a.x − ⟨a, b⟩ b.x) / |n|² along a and B (⟨a, b⟩ a.x − b.x) /
/// |n|² along b.
/// </summary>
internal readonly struct RayKernel : ICostKernel
{
    // Parallel rays have no depth. They count as meeting where the least angle that is not parallel would.
    private const double ParallelDepthInBaselines = 1e7;

    // The terms of a point: its unit ray, the depth that a unit of range has in each camera, and the sine of its angle
    // with the baseline.
    private const int X = 0;
    private const int Y = 1;
    private const int Z = 2;
    private const int OwnDepth = 3;
    private const int OtherDepth = 4;
    private const int Sine = 5;

    private readonly PointTerms left;
    private readonly PointTerms right;
    private readonly double baseline;
    private readonly double rightCentreDepth;
    private readonly double leftCentreDepth;
    private readonly double near;
    private readonly double far;
    private readonly double beta;

    public RayKernel(
        StereoRig rig,
        CameraView leftView,
        CameraView rightView,
        Interval depth = default,
        double beta = 0
    )
    {
        var rotation = rig.LeftToRight.Rotation;
        left = TermsOf(leftView, rig.BaselineFrame, rotation.Row2);
        right = TermsOf(rightView, rig.BaselineFrame * rotation.Transposed(), rotation.Transposed().Row2);
        baseline = rig.Baseline;
        rightCentreDepth = rig.RightCentre.Z / rig.Baseline;
        leftCentreDepth = rig.LeftToRight.Translation.Z / rig.Baseline;
        near = depth.Min;
        far = depth.Max;
        this.beta = beta;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillLine<T, TLeft, TRight>(int point, int first, Span<double> line)
        where T : struct, IWide<T>
        where TLeft : struct, ILanes
        where TRight : struct, ILanes
    {
        var a = left.For<TLeft>(point, first, line.Length);
        var b = right.For<TRight>(point, first, line.Length);
        T length = baseline;
        T rightCentre = rightCentreDepth;
        T leftCentre = leftCentreDepth;
        T zero = 0;
        T one = 1;
        bool regularized = beta != 0;
        for (int j = 0; j < line.Length; j += T.Count)
        {
            T ax = a.Read<T>(X, j);
            T ay = a.Read<T>(Y, j);
            T az = a.Read<T>(Z, j);
            T bx = b.Read<T>(X, j);
            T by = b.Read<T>(Y, j);
            T bz = b.Read<T>(Z, j);
            T nx = ay * bz - az * by;
            T ny = az * bx - ax * bz;
            T nz = ax * by - ay * bx;
            T sineSquared = nx * nx + ny * ny + nz * nz;
            T cosine = ax * bx + ay * by + az * bz;

            // Ranges and depths times |n|² / B, which keeps their signs.
            T leftRange = ax - cosine * bx;
            T rightRange = cosine * ax - bx;
            T rightPointInLeft = rightRange * b.Read<T>(OtherDepth, j) + sineSquared * rightCentre;
            T leftPointInRight = leftRange * a.Read<T>(OtherDepth, j) + sineSquared * leftCentre;
            T inFront = T.Min(T.Min(leftRange, rightRange), T.Min(rightPointInLeft, leftPointInRight)) > zero;
            T converging = sineSquared > StereoRig.ParallelLimit;

            T apart = T.Select(inFront, T.Abs(nx) / T.Sqrt(sineSquared), one);
            T cost = T.Select(converging, apart, a.Read<T>(Sine, j)) * length;
            if (regularized)
            {
                // β · (distance of the midpoint's left-camera depth from [γ₁, γ₂])².
                T depth = (leftRange * a.Read<T>(OwnDepth, j) + rightPointInLeft) * (baseline / 2) / sineSquared;
                T outside = T.Select(
                    converging,
                    T.Max(T.Max(near - depth, depth - far), zero),
                    ParallelDepthInBaselines * baseline
                );
                cost += outside * outside * beta;
            }

            cost.Store(line, j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PointTerms TermsOf(CameraView view, Mat3 toBaselineFrame, Vec3 otherAxis)
    {
        var terms = new PointTerms(view.Count, Sine + 1);
        for (int i = 0; i < view.Count; i++)
        {
            var unit = view.Ray(i).Normalized();
            var (x, y, z) = toBaselineFrame * unit;
            terms.Set(i, x, y, z, unit.Z, unit.Dot(otherAxis), Math.Sqrt(y * y + z * z));
        }

        return terms;
    }
}
