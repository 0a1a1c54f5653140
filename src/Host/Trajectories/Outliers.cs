namespace HotPot.Host.Trajectories;

/// <summary>Finds the points of a series that leap away and come back within a few frames.</summary>
internal static class Outliers
{
    // A point is compared with the median of so many on either side.
    private const int Reach = 3;

    // It must be off by so many of its errors, and so many of the steps around it.
    private const double LeastErrors = 4;
    private const double LeastSteps = 4;

    // Where a path usually bends by more errors than this, the frames lie too far apart for a leap to mean anything.
    private const double LargestBend = 2;

    // Only a point that bends the path this many times as much as is usual is looked at.
    private const double SuspectBends = 2.5;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mark(Series series)
    {
        var bends = new double[series.Count];
        for (int k = 0; k < bends.Length; k++)
            bends[k] = series.Bend(k, lag: 1) is var (offset, variance)
                ? offset.Length / Math.Sqrt(variance * series.Covariances[k].Trace)
                : double.NaN;
        double usual = Robust.Median(bends);
        if (!(usual < LargestBend))
            return;
        bool IsSuspect(int k) => series.IsMeasured(k) && !(bends[k] < SuspectBends * usual);
        foreach (
            int k in Enumerable.Range(1, series.Count - 2).Where(k => IsSuspect(k) && IsOutlier(series, k)).ToList()
        )
            series.Points[k] = series.Points[k] with { Status = TrajectoryStatus.Replaced };
    }

    private static bool IsOutlier(Series series, int k)
    {
        int reach = Math.Min(Reach, Math.Min(k, series.Count - 1 - k));
        Vec3[] around =
        [
            .. Enumerable
                .Range(k - reach, 2 * reach + 1)
                .Where(series.IsMeasured)
                .Select(own => series.Points[own].Position),
        ];
        var offset = series.Points[k].Position - Robust.CentreAndSize(around).Centre;
        double step = Robust.Median(around.Zip(around.Skip(1), (from, to) => (to - from).Length));
        return offset.Length > LeastSteps * step
            && offset.Dot(series.Covariances[k].Inverse() * offset) > LeastErrors * LeastErrors;
    }
}
