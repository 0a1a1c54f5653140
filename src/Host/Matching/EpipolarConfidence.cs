namespace HotPot.Host.Matching;

/// <summary>
/// Confidence for solvers that give none. A cost of two points cannot tell apart the points on one epipolar line, so
/// a pair is right with about 1 / (the number of points within the noise of its line).
/// </summary>
internal sealed class EpipolarConfidence
{
    private const double LeastNoisePixels = 0.3;
    private const double ExactPixels = 1e-4;

    // With a K near the identity, a "pixel" would otherwise be the whole image.
    private const double LeastFocalLength = 500;

    // A scrambled matching fits better than the true one, so its residuals understate the noise.
    private const double NoiseOverResidual = 1.5;

    private readonly Side left;
    private readonly Side right;

    // In radians about the baseline.
    private readonly double noise;

    /// <param name="withinObjects">A point's rivals are only those of its own object.</param>
    public EpipolarConfidence(
        StereoRig rig,
        CameraView leftView,
        CameraView rightView,
        Pair[] pairs,
        bool withinObjects
    )
    {
        var leftPlanes = new EpipolarPlanes(rig, leftView, isLeft: true);
        var rightPlanes = new EpipolarPlanes(rig, rightView, isLeft: false);
        double pixel = 1 / Math.Max(LeastFocalLength, Math.Min(rig.Left.FocalLength, rig.Right.FocalLength));
        double residual = MedianResidual(pairs, leftPlanes.Angles, rightPlanes.Angles);
        bool isExact = residual < ExactPixels * pixel;
        noise = isExact
            ? 10 * ExactPixels * pixel
            : double.MaxNumber(LeastNoisePixels * pixel, NoiseOverResidual * residual);
        left = new(leftView, leftPlanes, noise, withinObjects);
        right = new(rightView, rightPlanes, noise, withinObjects);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OfPoints(int leftPoint, int rightPoint)
    {
        double rivals = Math.Max(left.RivalsOf(leftPoint), right.RivalsOf(rightPoint));
        double residual = (left.Angles[leftPoint] - right.Angles[rightPoint]) / (4 * noise);
        return 1 / (rivals * (1 + residual * residual));
    }

    /// <summary>
    /// The pair's share among its rivals and "no partner", each weighted by 1 / (its bands' distance)².
    /// </summary>
    public double OfObjects(int leftObject, int rightObject)
    {
        var own = left.Bands[leftObject];
        var partner = right.Bands[rightObject];
        double Weight(double distance) => 1 / (distance * distance + noise * noise);
        double total = Weight(own.DistanceTo(partner)) + Weight(own.Spread + partner.Spread + 10 * noise);
        for (int k = 0; k < right.Bands.Length; k++)
            total += k == rightObject ? 0 : Weight(own.DistanceTo(right.Bands[k])) / 2;
        for (int k = 0; k < left.Bands.Length; k++)
            total += k == leftObject ? 0 : Weight(partner.DistanceTo(left.Bands[k])) / 2;
        return Weight(own.DistanceTo(partner)) / total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MedianResidual(Pair[] pairs, double[] leftAngles, double[] rightAngles)
    {
        var residuals = new double[pairs.Length];
        for (int k = 0; k < pairs.Length; k++)
            residuals[k] = Math.Abs(leftAngles[pairs[k].Left] - rightAngles[pairs[k].Right]);
        return Robust.MedianInPlace(residuals);
    }

    private sealed class Side(CameraView view, EpipolarPlanes planes, double noise, bool withinObjects)
    {
        private readonly AngleHistogram?[] histograms = new AngleHistogram?[view.Objects.Count];

        public double[] Angles => planes.Angles;

        public EpipolarPlanes.Band[] Bands => field ??= planes.Bands();

        public int RivalsOf(int point)
        {
            int owner = withinObjects ? view.ObjectOf(point) : 0;
            var (start, count) = withinObjects ? view.PointsOf(owner) : new(0, view.Count);
            histograms[owner] ??= new(Angles.AsSpan(start, count), noise);
            return histograms[owner]!.Around(Angles[point]);
        }
    }
}
