namespace HotPot.Solvers.Coherent;

/// <summary>Pairs with indices in the silhouettes, and the log-odds of the objects being one.</summary>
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
    private const int FewPoints = 30,
        MostInBeam = 100,
        BeamWidth = 64;

    /// <param name="thorough">Go on to further starts if the first does not convince.</param>
    public static PointPairs Between(Silhouette left, Silhouette right, bool thorough)
    {
        bool alike = Math.Min(left.Count, right.Count) >= 0.7 * Math.Max(left.Count, right.Count);
        bool fromLeft = alike ? IsBetterSource(left, right) : left.Count < right.Count;
        var (source, target) = fromLeft ? (left, right) : (right, left);
        var found =
            source.Count <= FewPoints
                ? SearchFew(source, target)
                : SearchMany(
                    source,
                    target,
                    alike,
                    thorough ? Attempt.ForMany.Length
                        : alike ? 0
                        : 1
                );

        // A rival alignment that is nearly as good has its share in every probability.
        var (best, evidence) = found.MaxBy(entry => entry.Evidence);
        double temperature = Math.Max(1, Math.Sqrt(source.Count) / 5);
        double total = found.Sum(entry => Math.Exp((entry.Evidence - evidence) / temperature));
        var mixture = new Mixture(
            [
                .. found.Select(entry =>
                    (entry.Alignment.Candidates, Math.Exp((entry.Evidence - evidence) / temperature) / total)
                ),
            ],
            source.Count,
            target.Count
        );

        // Where the noise is as large as the points' spacing, an alignment can fit by chance, and its own probabilities
        // are too sure.
        double real = source.Count < 8 ? 1 : ObjectChoice.Logistic((best.Score / source.Count - 0.55) / 0.28);
        Pair[] pairs =
        [
            .. mixture
                .Decode()
                .Select(pair => new Pair(
                    fromLeft ? pair.Left : pair.Right,
                    fromLeft ? pair.Right : pair.Left,
                    0,
                    real * pair.Confidence
                )),
        ];
        return new(pairs, evidence)
        {
            IsConvincing = source.Count > FewPoints && IsConvincing(best, source, target),
            IsThorough = thorough || source.Count <= FewPoints,
        };
    }

    // The view that faces the object more squarely hides fewer points behind each other. Between equals, the finer
    // camera has the surer positions.
    private static bool IsBetterSource(Silhouette one, Silhouette other) =>
        one.SpreadAlong * Math.Pow(one.Resolution, 0.2) >= other.SpreadAlong * Math.Pow(other.Resolution, 0.2);

    // The beam covers all points here, so its own total is the evidence, and only the attempts that count are refined.
    private static List<(Alignment Alignment, double Evidence)> SearchFew(Silhouette source, Silhouette target)
    {
        var (basis, usual) = (new ReliefBasis(source), DisplacementPrior.Between(source, target));
        int[] points = [.. Enumerable.Range(0, source.Count)];
        var searched = Attempt
            .ForFew.Select(
                (attempt, k) =>
                {
                    var prior = attempt.Vary(usual, source, target);
                    return (
                        Prior: prior,
                        Result: new BeamSearch(source, target, basis, prior, points, FirstPoint(k, points.Length)).Run(
                            BeamWidth
                        )
                    );
                }
            )
            .ToList();

        // With noise as large as the object, every matching is about as good, and a beam sees too few of them. Then the
        // outlines alone speak.
        var (blurred, (partners, found)) = searched[^1];
        searched[^1] = (blurred, (partners, Math.Max(found, OutlineEvidence(source, target))));
        double best = searched.Max(entry => entry.Result.Evidence);
        return
        [
            .. searched
                .Where(entry => entry.Result.Evidence > best - 4)
                .Select(entry =>
                    (Refined(source, target, basis, entry.Prior, entry.Result.Partners), entry.Result.Evidence)
                ),
        ];
    }

    // About nothing for or against, less for spreads and counts that differ.
    private static double OutlineEvidence(Silhouette source, Silhouette target) =>
        -0.5
        - source.Count / 3.0 * Math.Pow(Math.Log((source.SpreadAcross + 1e-9) / (target.SpreadAcross + 1e-9)), 2)
        - Math.Abs(source.Count - target.Count);

    private static List<(Alignment Alignment, double Evidence)> SearchMany(
        Silhouette source,
        Silhouette target,
        bool alike,
        int attempts
    )
    {
        var (basis, usual) = (new ReliefBasis(source), DisplacementPrior.Between(source, target));
        int[] points =
            source.Count <= MostInBeam ? [.. Enumerable.Range(0, source.Count)] : [.. basis.Pivots.Take(MostInBeam)];
        List<Alignment> found = [];
        if (alike)
        {
            found.Add(OutlineStart.Run(source, target, basis, usual));
            found[0].Refine();
        }

        foreach (
            var (k, attempt) in Attempt
                .ForMany.Take(attempts)
                .Index()
                .TakeWhile(_ => !found.Exists(alignment => IsConvincing(alignment, source, target)))
        )
        {
            var prior = attempt.Vary(usual, source, target);
            var (partners, _) = new BeamSearch(source, target, basis, prior, points, FirstPoint(k, points.Length)).Run(
                BeamWidth
            );
            found.Add(
                Refined(
                    source,
                    target,
                    basis,
                    prior with
                    {
                        Along = prior.Along with { Shift = usual.Along.Shift },
                    },
                    partners
                )
            );
        }

        return found.ConvertAll(alignment => (alignment, alignment.Score));
    }

    // Nearly all points matched, each far better than by chance, and not by giving up on the disparity: no other start
    // can do much better.
    private static bool IsConvincing(Alignment alignment, Silhouette source, Silhouette target) =>
        Math.Min(source.Count, target.Count) is var most
        && alignment.Matched >= 0.95 * most
        && alignment.Score >= most
        && (most > MostInBeam || alignment.Along.Prior.Noise < 4 * alignment.Across.Prior.Noise);

    // Steps of the golden section spread the attempts over the object.
    private static int FirstPoint(int attempt, int count) => (int)(count * ((0.5 + 0.382 * attempt) % 1));

    private static Alignment Refined(
        Silhouette source,
        Silhouette target,
        ReliefBasis basis,
        DisplacementPrior prior,
        int[] partners
    )
    {
        var alignment = new Alignment(source, target, basis, prior);
        alignment.Adopt(partners);
        alignment.Refine();
        return alignment;
    }
}
