namespace HotPot.Solvers.Coherent;

/// <summary>What one frame shows on its own: the fits of the object pairs that could be one.</summary>
internal sealed class FrameStudy
{
    // Pairs with at most this many point combinations are cheap enough to fit whether or not they look promising.
    private const int CheapPair = 1600;

    // An unfitted pair is taken to be this much better than the best fitted one, so that close rivals do get fitted.
    private const double Optimism = 4;

    // An object is tried with only this many partners, the most hopeful, so that a crowd costs in proportion to its
    // size.
    private const int CheapPartners = 40,
        CostlyPartners = 8;

    private readonly OptionValues options;
    private readonly PointPairs?[] searches;

    public FrameStudy(MatchProblem problem, OptionValues options)
    {
        (Problem, this.options) = (problem, options);
        var frame = problem.Rig.BaselineFrame;
        Left = [.. Enumerable.Range(0, problem.Left.Objects.Count).Select(k => new Silhouette(problem.Left, k, frame))];
        Right =
        [
            .. Enumerable
                .Range(0, problem.Right.Objects.Count)
                .Select(k => new Silhouette(problem.Right, k, frame * problem.Rig.LeftToRight.Rotation.Transposed())),
        ];
        (Fits, searches) = (new PairFit?[Left.Length * Right.Length], new PointPairs?[Left.Length * Right.Length]);

        var open = Shortlist([
            .. Enumerable
                .Range(0, Fits.Length)
                .Where(cell => CanBeOne(Left[cell / Right.Length], Right[cell % Right.Length])),
        ]);
        int[] wanted = [.. open.Where(IsCheap)];
        do
        {
            open.ExceptWith(wanted);
            Threads.For(wanted.Length, problem.Threads, k => Fits[wanted[k]] = Fit(wanted[k]));
            double best = Fits.Max(fit => fit?.Evidence) ?? 50;
            Chosen = ObjectChoice.Best(Left.Length, Right.Length, cell => Fits[cell] is { } fit
                    ? Expectation.None.Odds(fit).Rank
                : open.Contains(cell) ? Hope(cell, best)
                : 0);
            wanted = [.. Chosen.Select(pair => pair.Left * Right.Length + pair.Right).Where(open.Contains)];
            if (wanted.Length == 0)
                wanted = [.. Enumerable.Range(0, Fits.Length).Where(DeservesMoreStarts)];
        } while (wanted.Length > 0);
        Unfitted = open;
    }

    public MatchProblem Problem { get; }

    public Silhouette[] Left { get; }

    public Silhouette[] Right { get; }

    /// <summary>Left × right in row-major order; null where the pair was ruled out.</summary>
    public PairFit?[] Fits { get; }

    /// <summary>The pairs that were possible, but could not have beaten those chosen.</summary>
    public IReadOnlySet<int> Unfitted { get; }

    /// <summary>The pairs that this frame alone suggests.</summary>
    public Pair[] Chosen { get; }

    // They share epipolar planes, give or take lag; their rays meet in front; and neither is a speck beside the other.
    private static bool CanBeOne(Silhouette left, Silhouette right)
    {
        double slack = Math.Max(left.Radius, right.Radius),
            offset = left.OffsetOf(right);
        return right.Across[0] + offset < left.Across[left.Count - 1] + slack
            && left.Across[0] < right.Across[right.Count - 1] + offset + slack
            && left.MiddleAlong - right.MiddleAlong > -0.5 * slack
            && (slack < 5 * Math.Min(left.Radius, right.Radius) || Math.Min(left.Count, right.Count) < 5);
    }

    private bool IsCheap(int cell) =>
        options.Get(SharedOptions.SameLandmarks)
        || (long)Left[cell / Right.Length].Count * Right[cell % Right.Length].Count <= CheapPair;

    private HashSet<int> Shortlist(int[] possible)
    {
        if (Math.Min(Left.Length, Right.Length) <= CostlyPartners)
            return [.. possible];
        int[] ranked = [.. possible.OrderByDescending(cell => Hope(cell, bestEvidence: 0))];
        var partnersOfEach = ranked
            .GroupBy(cell => cell / Right.Length)
            .Concat(ranked.GroupBy(cell => cell % Right.Length));
        return
        [
            .. partnersOfEach.SelectMany(cells =>
                cells.Where((cell, rank) => rank < (IsCheap(cell) ? CheapPartners : CostlyPartners))
            ),
        ];
    }

    // The middles of unlike sets of landmarks differ by chance and by convention, so only what exceeds that is held
    // against a pair.
    private double Hope(int cell, double bestEvidence)
    {
        var (left, right) = (Left[cell / Right.Length], Right[cell % Right.Length]);
        double radius = (left.Radius + right.Radius) / 2,
            doubt = radius * Math.Sqrt(Math.Abs(1.0 / left.Count - 1.0 / right.Count));
        double apart = Math.Abs(left.OffsetOf(right)) + Math.Abs(left.SpreadAcross - right.SpreadAcross);
        var hoped = Expectation.None.Odds(
            new([], Math.Max(bestEvidence, 10), Math.Max(0, apart - 2 * doubt), 0, radius, 0)
        );
        return Math.Max(hoped.Rank, 0) + Optimism / (1 + apart / radius);
    }

    // A wrong pair never convinces, and would use up every start. So a pair gets more than one only while neither
    // object has a convincing choice.
    private bool DeservesMoreStarts(int cell) =>
        searches[cell] is { IsConvincing: false, IsThorough: false }
        && !Array.Exists(Chosen, pair =>
            (pair.Left == cell / Right.Length || pair.Right == cell % Right.Length)
            && searches[pair.Left * Right.Length + pair.Right]!.IsConvincing
        );

    private PairFit? Fit(int cell)
    {
        var (a, b) = Math.DivRem(cell, Right.Length);
        var (pairs, evidence) = searches[cell] =
            options.Get(SharedOptions.SameLandmarks) ? LikeLandmarkMatching.Between(Problem, a, b, Left[a], Right[b])
            : Tiles.AreNeeded(Left[a], Right[b])
                ? Tiles.Match(Left[a], Right[b], thorough: searches[cell] is not null, Problem.Threads)
            : PointMatching.Between(Left[a], Right[b], thorough: searches[cell] is not null);
        var (depth, limit) = (options.Get(CoherentSolver.Depth), options.LimitOf(SharedOptions.MaxPointCost));
        bool InDepth(Pair pair) =>
            depth is not var (near, far)
            || (
                Problem.Rig.Triangulate(Problem.Left.Ray(pair.Left), Problem.Right.Ray(pair.Right)).Z is var z
                && z >= near
                && z <= far
            );
        var fit = PairFit.Of(Problem, Left[a], Right[b], pairs, evidence, pair =>
            double.IsFinite(pair.Cost) && pair.Cost <= limit && InDepth(pair)
        );
        return
            fit is not null
            && fit.Cost <= options.LimitOf(SharedOptions.MaxCost)
            && (depth is null || 2 * fit.Points.Length >= pairs.Length)
            ? fit
            : null;
    }
}
