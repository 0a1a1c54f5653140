namespace HotPot.Solvers.Coherent;

/// <summary>How well a left and a right object fit together, and their point pairs if they are one.</summary>
/// <param name="Points">With indices in the views.</param>
/// <param name="Evidence">The log-odds that the points' arrangement gives for the objects being one.</param>
/// <param name="Offset">How far the right object lies off the left one's epipolar planes, in radians.</param>
/// <param name="Scatter">The typical distance of a point from its partner's plane, once the offset is removed.</param>
/// <param name="Radius">The objects' mean radius.</param>
/// <param name="Capacity">The number of points of the smaller object.</param>
internal sealed record PairFit(
    Pair[] Points,
    double Evidence,
    double Offset,
    double Scatter,
    double Radius,
    int Capacity
)
{
    /// <summary>The mean of the chosen cost over the points.</summary>
    public double Cost => Points.Average(pair => pair.Cost);

    /// <param name="pairs">With indices in the silhouettes.</param>
    public static PairFit? Of(
        MatchProblem problem,
        Silhouette left,
        Silhouette right,
        IEnumerable<Pair> pairs,
        double evidence,
        Func<Pair, bool> isAllowed
    )
    {
        var all = pairs
            .Select(pair =>
                (Own: pair, Viewed: new Pair(left.Indices[pair.Left], right.Indices[pair.Right], 0, pair.Confidence))
            )
            .Select(pair =>
                pair with
                {
                    Viewed = pair.Viewed with { Cost = problem.Costs[pair.Viewed.Left, pair.Viewed.Right] },
                }
            )
            .ToList();
        Pair[] kept = [.. all.Select(pair => pair.Viewed).Where(isAllowed)];
        if (kept.Length == 0)
            return null;
        var (offset, scatter) = Robust.CentreAndScale([
            .. all.Select(pair => right.Across[pair.Own.Right] - left.Across[pair.Own.Left] + left.OffsetOf(right)),
        ]);
        return new(
            kept,
            evidence,
            offset,
            scatter,
            (left.Radius + right.Radius) / 2,
            Math.Min(left.Count, right.Count)
        );
    }
}
