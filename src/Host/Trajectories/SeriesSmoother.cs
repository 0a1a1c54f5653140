namespace HotPot.Host.Trajectories;

/// <summary>Smooths a series, and places its points that are not measured.</summary>
/// <param name="jitter">The share of a position's variance that changes from frame to frame.</param>
/// <param name="cutOff">In cycles a step; null to smooth as far as the motion around each point allows.</param>
internal sealed class SeriesSmoother(double jitter, double? cutOff)
{
    // The noise has heavy tails, so its variance is this many times what its median shows.
    private const double TailFactor = 2;

    private const int LongestReach = 10_000;

    /// <summary>The steps within which a given cut-off's kernel falls to a thousandth.</summary>
    public int Reach => (int)Math.Min(2 / cutOff ?? 0, LongestReach);

    public void Smooth(Series series)
    {
        if (series.Count < 3)
            return;
        var weights = new Mat3[series.Count];
        for (int k = 0; k < weights.Length; k++)
        {
            if (series.IsMeasured(k))
                weights[k] = cutOff is null
                    ? series.Covariances[k].Inverse().Times(1 / (TailFactor * jitter))
                    : Mat3.Identity;
        }

        double[] stiffness = cutOff is { } cycles
            ? [.. Enumerable.Repeat(SmoothPath.StiffnessFor(cycles), series.Count)]
            : Stiffness.Of(series, weights);
        var origin = series.Points[0].Position;
        var path = SmoothPath.Through(
            series.Times,
            Array.ConvertAll(series.Points, point => point.Position - origin),
            weights,
            stiffness
        );
        for (int k = 0; k < path.Length; k++)
            series.Points[k] = series.Points[k] with { Position = origin + path[k] };
        GiveGapsTheirErrors(series);
    }

    // The worse end's error, and how far the path bends over a gap of this length nearby.
    private static void GiveGapsTheirErrors(Series series)
    {
        int before = 0;
        foreach (int after in Enumerable.Range(1, series.Count - 1).Where(series.IsMeasured))
        {
            int lag = (after - before + 1) / 2;
            for (int k = before + 1; k < after; k++)
            {
                double bend = double.MaxNumber(
                    series.Bend(before - lag, lag)?.Offset.Length ?? double.NaN,
                    series.Bend(after + lag, lag)?.Offset.Length ?? double.NaN
                );
                bend = double.IsNaN(bend)
                    ? (series.Points[after].Position - series.Points[before].Position).Length / 2
                    : bend;
                double error = double.Hypot(Math.Max(series.Points[before].Error, series.Points[after].Error), bend);
                series.Points[k] = series.Points[k] with { Error = error };
            }

            before = after;
        }
    }
}
