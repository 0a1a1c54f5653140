namespace HotPot.Host.Trajectories;

/// <summary>
/// Learns how much to smooth each point of a series, from how far the path around it bends beyond its noise.
/// </summary>
internal static class Stiffness
{
    // Bends are measured at lags of 1, 2, 4, … up to this, and averaged over the lag and so many more frames on either
    // side.
    private const int LongestLag = 8;
    private const int Neighbours = 6;

    // In units of a point's weight. What stands still is averaged over about ten frames.
    private const double Most = 100;

    // The median of χ² with three degrees of freedom.
    private const double UsualMisfit = 2.37;

    /// <summary>For <see cref="SmoothPath"/>.</summary>
    /// <param name="weights">The inverse covariances of the noise.</param>
    public static double[] Of(Series series, Mat3[] weights)
    {
        double usualWeight = Robust.Median(weights.Select(weight => weight.Trace / 3).Where(weight => weight > 0));
        double[] misfits =
        [
            .. Enumerable.Range(0, series.Count).Select(k => MisfitAt(series, weights, k, lag: 1).Misfit),
        ];

        // Where the path usually bends by more than the noise from one frame to the next, the frames are too far apart
        // to show the motion, and smoothing would only cut corners.
        double excess = Robust.MedianInPlace(misfits) / UsualMisfit;
        double trust = double.IsNaN(excess) ? Tolerances.Singular : 1 / Math.Pow(Math.Max(1, excess), 2);

        var wanders = new double[series.Count];
        Array.Fill(wanders, 1 / (Most * usualWeight));
        for (int lag = 1; lag <= LongestLag; lag *= 2)
            Raise(wanders, series, weights, lag);
        return Array.ConvertAll(wanders, wander => trust / wander);
    }

    // A velocity that gains the variance q each step gives the bend at lag L the variance q L (2 L² + 1) / 12.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Raise(double[] wanders, Series series, Mat3[] weights, int lag)
    {
        var sums = new (double Excess, double Precision)[series.Count + 1];
        for (int k = 0; k < series.Count; k++)
        {
            var (misfit, precision) = MisfitAt(series, weights, k, lag);
            sums[k + 1] = double.IsNaN(misfit) ? sums[k] : (sums[k].Excess + misfit - 3, sums[k].Precision + precision);
        }

        for (int k = 0; k < series.Count; k++)
        {
            var from = sums[Math.Max(0, k - Neighbours - lag)];
            var to = sums[Math.Min(series.Count, k + Neighbours + lag + 1)];
            double variance = (to.Excess - from.Excess) / (to.Precision - from.Precision);
            wanders[k] = double.MaxNumber(wanders[k], 12 * variance / (lag * (2 * lag * lag + 1)));
        }
    }

    // The bend's χ² under the noise, and what that grows by with the variance of the motion. NaN where a point is
    // missing.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Misfit, double Precision) MisfitAt(Series series, Mat3[] weights, int k, int lag) =>
        series.Bend(k, lag) is var (offset, variance)
            ? (offset.Dot(weights[k] * offset) / variance, weights[k].Trace / variance)
            : (double.NaN, double.NaN);
}
