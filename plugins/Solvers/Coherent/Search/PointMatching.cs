namespace HotPot.Solvers.Coherent.Search;

/// <summary>Pairs with indices in the objects, and the log-odds of the objects being one.</summary>
internal sealed record PointPairs(Pair[] Pairs, double Evidence)
{
    public bool IsConvincing { get; init; }

    /// <summary>Every start was tried that could improve it.</summary>
    public bool IsThorough { get; init; } = true;
}

/// <summary>
/// Matches the points of two objects: the best alignment from several starts, turned into pairs by exact transport.
/// </summary>
internal static class PointMatching
{
    /// <param name="thorough">Go on to further starts if the first does not convince.</param>
    public static PointPairs Between(MappedPoints left, MappedPoints right, bool thorough)
    {
        if (left.Count == 1 && right.Count == 1)
            return new([new(0, 0, 0, Confidence: 1)], Evidence: 0);
        bool areAlike =
            Math.Min(left.Count, right.Count) >= Tuning.Search.AlikeCounts * Math.Max(left.Count, right.Count);
        // The view that faces the object more squarely hides fewer points behind each other.
        bool fromLeft = areAlike ? left.SpreadAlong >= right.SpreadAlong : left.Count < right.Count;
        // The source is always seen as the left side, so that exchanging the cameras changes nothing.
        var source = (fromLeft ? left : right.Mirrored).SortedPoints;
        var target = (fromLeft ? right : left.Mirrored).SortedPoints;
        bool areFew = source.Count <= Tuning.Search.FewPoints;
        int firstAttempts = areAlike ? 0 : 1;
        var starts = new Starts(source, target);
        var found = areFew
            ? starts.ForFew()
            : starts.ForMany(areAlike, thorough ? StartVariant.ForMany.Length : firstAttempts);

        var (best, evidence) = found.MaxBy(entry => entry.Evidence);
        double beyondChance = Densities.Logistic(
            (best.Score / source.Count - Tuning.Search.ChanceScore) / Tuning.Search.ChanceScoreSpread
        );
        Pair InObjects(Pair pair)
        {
            int from = source.Indices[pair.Left];
            int to = target.Indices[pair.Right];
            return new(fromLeft ? from : to, fromLeft ? to : from, 0, beyondChance * pair.Confidence);
        }

        var pairs = Mix(found, evidence, source.Count, target.Count).Decode();
        return new([.. pairs.Select(InObjects)], evidence)
        {
            IsConvincing = !areFew && starts.IsConvincing(best),
            IsThorough = thorough || areFew,
        };
    }

    // Every alignment has its share in each probability: share ∝ e^evidence.
    private static Mixture Mix(List<Found> found, double best, int sources, int targets)
    {
        double WeightOf(Found entry) => Math.Exp(entry.Evidence - best);
        double total = found.Sum(WeightOf);
        return new([.. found.Select(entry => (entry.Alignment.Candidates, WeightOf(entry) / total))], sources, targets);
    }
}
