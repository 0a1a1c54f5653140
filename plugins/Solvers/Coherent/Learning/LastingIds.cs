using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>Whether point ids mean the same landmark in every frame.</summary>
internal static class LastingIds
{
    // Standard errors by which a table must beat chance on frames that it was not learned from.
    private const double Significance = 4;

    // A search refutes a table if it is sure of most points, and the table's pairs fit this many times worse than its
    // own.
    private const double SureShare = 0.7;
    private const double RefutingFactor = 4;

    // Two scatters that differ by less than this are alike.
    private const double NoiseMargin = 1.5;

    // Real detectors swap left and right now and then. Beyond this share of refuted objects, ids do not last.
    private const double MostRefuted = 0.2;

    // Enough points to measure an object's roughness by.
    private const int PointsLookedAt = 150;

    // Enough to show what chance gives.
    private const int ArbitraryPartners = 32;

    // In radii, for exact data.
    private const double Exact = 1e-3;

    /// <summary>
    /// Shuffled ids fail this: the table of every second frame brings no two points of the others nearer to one plane
    /// than chance does. The gain of a point is log(distance of an arbitrary partner / that of the table's).
    /// </summary>
    public static bool Predict(IReadOnlyList<Observation> observations)
    {
        var (left, right) = observations[0].Kinds;
        if (left.Count == 1 && right.Count == 1)
            return true;
        var frames = observations.GroupBy(seen => seen.Frame).ToList();
        if (frames.Count < 2)
            return false;
        List<Observation> Half(int parity) => [.. frames.Where((_, k) => k % 2 == parity).SelectMany(frame => frame)];
        var table = TableLearning.Learn(new(left, right), Half(0), rounds: 1);
        double[] gains = [.. Half(1).SelectMany(seen => Gains(seen, table.Entries))];
        if (gains.Length < 2)
            return false;
        double mean = gains.Average();
        double variance = gains.Sum(gain => (gain - mean) * (gain - mean)) / (gains.Length - 1);
        return mean > Significance * Math.Sqrt(variance / gains.Length);
    }

    /// <summary>A numbering that flips fails this, and so does one that follows the image's rows.</summary>
    public static bool Hold(PointTable table, IReadOnlyList<Observation> observations) =>
        observations.Count(seen => IsRefuted(table, seen)) <= MostRefuted * observations.Count;

    private static IEnumerable<double> Gains(Observation seen, TableEntry[] entries)
    {
        static double LogSize(double residual) => Math.Log(Math.Abs(residual) + Exact);
        double[] rights = Array.FindAll(seen.RightAcross, double.IsFinite);
        double[] lefts = Array.FindAll(seen.LeftAcross, double.IsFinite);
        foreach (var (i, j, _, _, _) in entries)
        {
            if (double.IsNaN(seen.Residual(i, j)))
                continue;

            // The side with more points offers the arbitrary partners.
            double own = rights.Length >= lefts.Length ? seen.LeftAcross[i] : seen.RightAcross[j];
            double[] others = rights.Length >= lefts.Length ? rights : lefts;
            int stride = 1 + others.Length / ArbitraryPartners;
            yield return others.Where((_, k) => (k + i) % stride == 0).Average(other => LogSize(other - own))
                - LogSize(seen.Residual(i, j));
        }
    }

    private static bool IsRefuted(PointTable table, Observation seen)
    {
        var tabled = seen.PairsBy(table.Entries);
        int capacity = Math.Min(seen.Left.Count, seen.Right.Count);
        if (seen.Search is not { } search || tabled.Length < 3)
            return false;
        if (search.Points.Sum(pair => pair.Confidence) < SureShare * capacity)
            return false;
        double scatter = PairMeasures.Of(seen.Left, seen.Right, tabled).Scatter;
        if (scatter > RefutingFactor * search.Measures.Scatter)
            return true;

        // A search can always find a smoother surface by leaving the planes.
        bool keepsToPlanes = search.Measures.Scatter <= NoiseMargin * scatter;
        return keepsToPlanes && Roughness(seen, tabled) > RefutingFactor * Roughness(seen, search.Points);
    }

    // The mean difference in disparity between a point and its nearest neighbour in the left image.
    private static double Roughness(Observation seen, Pair[] pairs)
    {
        var left = seen.Left;
        double Disparity(Pair pair) => left.Along[pair.Left] - seen.Right.Along[pair.Right];
        double Distance(Pair a, Pair b) =>
            a.Left == b.Left
                ? double.PositiveInfinity
                : double.Hypot(left.Along[a.Left] - left.Along[b.Left], left.Across[a.Left] - left.Across[b.Left]);
        int stride = 1 + pairs.Length / PointsLookedAt;
        var some = pairs.Where((_, k) => k % stride == 0).ToList();
        return some.Average(pair => Math.Abs(Disparity(pair) - Disparity(some.MinBy(other => Distance(pair, other)))))
            + Exact * seen.Radius;
    }
}
