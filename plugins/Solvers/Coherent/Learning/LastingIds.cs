using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>Whether point ids mean the same landmark in every frame.</summary>
internal static class LastingIds
{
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
        var table = TableLearning.Learn(new(left, right), Half(0), rounds: 1, given: null);
        double[] gains = [.. Half(1).SelectMany(seen => Gains(seen, table.Entries))];
        if (gains.Length < 2)
            return false;
        double mean = gains.Average();
        double variance = gains.Sum(gain => (gain - mean) * (gain - mean)) / (gains.Length - 1);
        return mean > Tuning.Common.Gate * Math.Sqrt(variance / gains.Length);
    }

    /// <summary>A numbering that flips fails this, and so does one that follows the image's rows.</summary>
    public static bool Hold(PointTable table, IReadOnlyList<Observation> observations) =>
        observations.Count(seen => IsRefuted(table, seen)) <= Tuning.Tables.MostRefuted * observations.Count;

    private static IEnumerable<double> Gains(Observation seen, TableEntry[] entries)
    {
        static double LogSize(double residual) => Math.Log(Math.Abs(residual) + Tolerances.Exact);
        double[] rights = Array.FindAll(seen.RightAcross, double.IsFinite);
        double[] lefts = Array.FindAll(seen.LeftAcross, double.IsFinite);
        foreach (var (i, j, _, _, _) in entries)
        {
            if (double.IsNaN(seen.Residual(i, j)))
                continue;

            // The side with more points offers the arbitrary partners.
            double own = rights.Length >= lefts.Length ? seen.LeftAcross[i] : seen.RightAcross[j];
            double[] others = rights.Length >= lefts.Length ? rights : lefts;
            int stride = 1 + others.Length / Tuning.Common.PointsSampled;
            yield return others.Where((_, k) => (k + i) % stride == 0).Average(other => LogSize(other - own))
                - LogSize(seen.Residual(i, j));
        }
    }

    // A search refutes a table if it is sure of its points, and the table's pairs fit far worse than its own.
    private static bool IsRefuted(PointTable table, Observation seen)
    {
        var tabled = seen.PairsBy(table.Entries);
        int capacity = Math.Min(seen.Left.Count, seen.Right.Count);
        if (seen.Search is not { } search || tabled.Length < 3)
            return false;
        if (search.Points.Sum(pair => pair.Confidence) < Confidence.Sure * capacity)
            return false;
        double scatter = PairFeatures.Of(seen.Left, seen.Right, tabled).Scatter;
        if (scatter > Tuning.Tables.Tolerance * search.Features.Scatter)
            return true;

        // A search can always find a smoother surface by leaving the planes.
        bool keepsToPlanes = search.Features.Scatter <= Tuning.Tables.NoiseMargin * scatter;
        return keepsToPlanes && Roughness(seen, tabled) > Tuning.Tables.Tolerance * Roughness(seen, search.Points);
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
        var some = pairs.Spread(Tuning.Common.PointsSampled).ToList();
        return some.Average(pair => Math.Abs(Disparity(pair) - Disparity(some.MinBy(other => Distance(pair, other)))))
            + Tolerances.Exact * seen.Radius;
    }
}
