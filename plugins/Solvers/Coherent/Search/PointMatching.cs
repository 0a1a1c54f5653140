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
    // Up to about a body's joints, points cannot show their own noise.
    private const int FewPoints = 30;

    // Objects whose counts are nearer than this have the same outline.
    private const double AlikeCounts = 0.7;

    // Residuals of neighbours are not independent, so beyond this many points evidence is discounted by √(count / it).
    private const double IndependentPoints = 25;

    // Alignments of unrelated points reach a score of about this much for each point, give or take the second, where
    // the noise is as large as the spacing. Under eight points the beam's own sum allows for that.
    private const double ChanceScore = 0.55;
    private const double ChanceScoreSpread = 0.28;
    private const int PointsForChance = 8;

    // The focal length only settles near ties, so it counts by this power.
    private const double FocalWeight = 0.2;

    /// <param name="thorough">Go on to further starts if the first does not convince.</param>
    public static PointPairs Between(MappedPoints left, MappedPoints right, bool thorough)
    {
        if (left.Count == 1 && right.Count == 1)
            return new([new(0, 0, 0, Confidence: 1)], Evidence: 0);
        bool areAlike = Math.Min(left.Count, right.Count) >= AlikeCounts * Math.Max(left.Count, right.Count);
        bool fromLeft = areAlike ? WorthAsSource(left) >= WorthAsSource(right) : left.Count < right.Count;
        var source = (fromLeft ? left : right).Silhouette;
        var target = (fromLeft ? right : left).Silhouette;
        bool areFew = source.Count <= FewPoints;
        int firstAttempts = areAlike ? 0 : 1;
        var starts = new Starts(source, target);
        var found = areFew
            ? starts.ForFew()
            : starts.ForMany(areAlike, thorough ? Attempt.ForMany.Length : firstAttempts);

        var (best, evidence) = found.MaxBy(entry => entry.Evidence);
        double real =
            source.Count < PointsForChance
                ? 1
                : Robust.Logistic((best.Score / source.Count - ChanceScore) / ChanceScoreSpread);
        Pair InObjects(Pair pair)
        {
            int from = source.Indices[pair.Left];
            int to = target.Indices[pair.Right];
            return new(fromLeft ? from : to, fromLeft ? to : from, 0, real * pair.Confidence);
        }

        var pairs = Mix(found, evidence, source.Count, target.Count).Decode();
        return new([.. pairs.Select(InObjects)], evidence)
        {
            IsConvincing = !areFew && starts.IsConvincing(best),
            IsThorough = thorough || areFew,
        };
    }

    // The view that faces the object more squarely hides fewer points behind each other. Between equals, the finer
    // camera has the surer positions.
    private static double WorthAsSource(MappedPoints points) =>
        points.SpreadAlong * Math.Pow(points.FocalLength, FocalWeight);

    // A rival alignment that is nearly as good has its share in every probability: share ∝ e^(evidence / temperature).
    private static Mixture Mix(List<Found> found, double best, int sources, int targets)
    {
        double temperature = Math.Max(1, Math.Sqrt(sources / IndependentPoints));
        double WeightOf(Found entry) => Math.Exp((entry.Evidence - best) / temperature);
        double total = found.Sum(WeightOf);
        return new([.. found.Select(entry => (entry.Alignment.Candidates, WeightOf(entry) / total))], sources, targets);
    }
}
