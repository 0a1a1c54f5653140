namespace HotPot.Solvers;

/// <summary>Matches the points of two objects: the best alignment from several starts, turned into pairs by exact transport.</summary>
internal static class PointMatching
{
    private const int FewPoints = 30, MostInBeam = 100, BeamWidth = 64;

    // What each further beam search varies, beside where it starts: how far the centres may be apart, the noise and the visible share, as multiples of the prior's.
    private static readonly (double Shift, double Noise, double Visible)[] Attempts = [(1, 1, 1), (0.3, 0.6, 0.9), (2, 1, 0.65), (0.5, 1.8, 1)];

    /// <summary>Pairs with indices in the silhouettes, and the log-odds of the objects being one.</summary>
    public static (Pair[] Pairs, double Evidence) Between(Silhouette left, Silhouette right)
    {
        bool alike = Math.Min(left.Count, right.Count) >= 0.7 * Math.Max(left.Count, right.Count);
        bool fromLeft = alike ? IsBetterSource(left, right) : left.Count < right.Count;
        var (source, target) = fromLeft ? (left, right) : (right, left);
        var (found, evidence) = Search(source, target, alike);

        // A rival alignment that is nearly as good takes its share of the confidence wherever it differs.
        double top = found.Max(alignment => alignment.Score), temperature = Math.Max(1, Math.Sqrt(source.Count) / 5);
        double Share(Alignment alignment) => Math.Exp((alignment.Score - top) / temperature);

        // Where the noise is as large as the points' spacing, an alignment can fit by chance, and its own probabilities are too sure.
        double total = found.Sum(Share) / (source.Count < 8 ? 1 : ObjectChoice.Logistic((top / source.Count - 0.55) / 0.28));
        var pairs = Decode(found.First(alignment => alignment.Score == top).Candidates, source.Count, target.Count).Select(pair =>
        {
            double confidence = found.Sum(alignment => Share(alignment) * alignment.Candidates.ProbabilityOf(pair.Left, pair.Right)) / total;
            return fromLeft ? new Pair(pair.Left, pair.Right, 0, confidence) : new Pair(pair.Right, pair.Left, 0, confidence);
        });
        return ([.. pairs], source.Count <= FewPoints ? evidence : top);
    }

    // The view that faces the object more squarely hides fewer points behind each other. Between equals, the finer camera has the surer positions.
    private static bool IsBetterSource(Silhouette one, Silhouette other) =>
        one.SpreadAlong * Math.Pow(one.Resolution, 0.2) >= other.SpreadAlong * Math.Pow(other.Resolution, 0.2);

    private static (List<Alignment> Found, double Evidence) Search(Silhouette source, Silhouette target, bool alike)
    {
        var (basis, prior) = (new ReliefBasis(source), DisplacementPrior.Between(source, target));
        int[] points = source.Count <= MostInBeam ? [.. Enumerable.Range(0, source.Count)] : [.. basis.Pivots.Take(MostInBeam)];
        List<Alignment> found = [];
        double evidence = double.NegativeInfinity, most = Math.Min(source.Count, target.Count);

        // Nearly all points matched, and each far better than by chance: no other start can do much better.
        bool IsConvincing(Alignment alignment) => alignment.Matched >= 0.95 * most && alignment.Score >= most && most > FewPoints
            && (most > MostInBeam || alignment.Along.Prior.Noise < 4 * alignment.Across.Prior.Noise);
        if (alike && source.Count > FewPoints)
        {
            found.Add(OutlineStart.Run(source, target, basis, prior));
            found[0].Refine();
        }

        foreach (var (attempt, (shift, noise, visible)) in Attempts.Take(source.Count).Index())
        {
            if (found.Exists(IsConvincing)) break;
            var guess = new DisplacementPrior(prior.Along with { Shift = shift * prior.Along.Shift, Noise = noise * prior.Along.Noise },
                prior.Across with { Noise = noise * prior.Across.Noise }, visible * prior.Visible);
            var (partners, odds) = new BeamSearch(source, target, basis, guess, points, (int)(points.Length * ((0.5 + 0.382 * attempt) % 1))).Run(BeamWidth);
            evidence = Math.Max(evidence, odds);
            found.Add(new(source, target, basis, guess with { Along = guess.Along with { Shift = prior.Along.Shift } }));
            found[^1].Adopt(partners);
            found[^1].Refine();
        }

        return (found, evidence);
    }

    // The one-to-one pairs with the most expected hits. A pair must be likelier than its source point having no partner.
    private static IEnumerable<Pair> Decode(Candidates candidates, int sources, int targets) =>
        Assignment.Solve(new Losses(candidates, sources, targets), limit: 0).Where(pair => pair.Cost < 0);

    private sealed class Losses(Candidates candidates, int sources, int targets) : CostMatrix(sources, targets)
    {
        public override void Fill(IndexRange rows, IndexRange columns, Span<double> block) => Scatter(rows, columns, block, columns.Count, 1);

        public override void FillTransposed(IndexRange rows, IndexRange columns, Span<double> block) => Scatter(rows, columns, block, 1, rows.Count);

        private void Scatter(IndexRange rows, IndexRange columns, Span<double> block, int rowStep, int columnStep)
        {
            block.Fill(double.PositiveInfinity);
            for (int i = rows.Start; i < rows.End; i++)
            {
                foreach (ref var candidate in candidates.Of(i))
                {
                    if (candidate.Target >= columns.Start && candidate.Target < columns.End)
                        block[(i - rows.Start) * rowStep + (candidate.Target - columns.Start) * columnStep] = candidates.Unmatched[i] - candidate.Probability;
                }
            }
        }
    }
}
