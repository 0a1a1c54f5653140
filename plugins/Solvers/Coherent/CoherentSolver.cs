namespace HotPot.Solvers.Coherent;

/// <summary>
/// Matches points by the smoothness of their disparity, and objects by how well that works out compared with the other
/// objects and frames. docs/method.md has the model.
/// </summary>
public sealed class CoherentSolver : ISequenceSolver
{
    internal static readonly PluginOption<Interval?> Depth = PluginOption.Range(
        "depth",
        "Points outside this depth in the left camera stay unmatched",
        min: 0
    );

    private static readonly PluginOption<bool> UseNeighbours = PluginOption.Flag(
        "neighbours",
        "Let neighbouring frames help to decide the objects",
        true
    );

    // No single frame speaks louder than this, in log-odds, against a pair.
    private const double WorstFrame = -8;

    // A frame counts this much less for each step away.
    private const double Fading = 0.8;

    public string Name => "coherent";

    public string Description =>
        "Transport under a smooth displacement learned from the data; what has no partner stays unmatched";

    public IReadOnlyList<PluginOption> Options =>
        [Depth, SharedOptions.SameLandmarks, SharedOptions.MaxCost, SharedOptions.MaxPointCost, UseNeighbours];

    public int Reach => 8;

    public Matching Solve(MatchProblem problem, OptionValues options) => Decide([Study(problem, options)], 0, options);

    public object Study(MatchProblem problem, OptionValues options) => new FrameStudy(problem, options);

    public Matching Decide(IReadOnlyList<object> studies, int index, OptionValues options)
    {
        var study = (FrameStudy)studies[index];
        var neighbours = options.Get(UseNeighbours)
            ? new Neighbours([.. studies.Cast<FrameStudy>()], index)
            : new Neighbours([study], 0);
        int width = study.Right.Length;
        PairOdds[] odds =
        [
            .. study.Fits.Select(
                (fit, cell) => fit is null ? default : Judge(fit, neighbours, cell / width, cell % width)
            ),
        ];
        List<Pair> objects = [],
            points = [];
        foreach (
            var (a, b, _, unrivalled) in ObjectChoice.Best(study.Left.Length, width, cell =>
                odds[cell].Accept > 0 ? odds[cell].Rank : 0
            )
        )
        {
            var fit = study.Fits[a * width + b]!;
            double confidence = Math.Min(unrivalled, ObjectChoice.Logistic(odds[a * width + b].Accept));
            objects.Add(new(a, b, fit.Cost, confidence));
            points.AddRange(fit.Points.Select(pair => pair with { Confidence = pair.Confidence * confidence }));
        }

        return new(points)
        {
            Objects = objects,
            ObjectCosts =
            [
                .. study.Fits.Select(
                    (fit, cell) =>
                        fit is null ? BoundOf(study.Problem.CostsBetween(cell / width, cell % width)) : new(fit.Cost)
                ),
            ],
        };
    }

    // The frames of a sequence repeat each other's errors, so n of them count as √n.
    private static PairOdds Judge(PairFit fit, Neighbours neighbours, int a, int b)
    {
        var expectation = new Expectation(neighbours.PeersOf(a, b), neighbours.SpeedOf(a, b));
        double accept = 0,
            rank = 0,
            total = 0;
        foreach (var (other, distance) in neighbours.HistoryOf(a, b).Prepend((fit, 0)))
        {
            var odds = other is null ? new(WorstFrame, WorstFrame) : expectation.Odds(other);
            double weight = Math.Pow(Fading, distance);

            // Where objects cross, following them can jump to another. Support from a fit with quite another offset is
            // probably not for this pair.
            if (odds.Accept > 0)
                weight /= 1 + Math.Pow((other!.Offset - fit.Offset) / (0.1 * fit.Radius), 2);
            (accept, rank, total) = (
                accept + weight * Math.Max(odds.Accept, WorstFrame),
                rank + weight * Math.Max(odds.Rank, WorstFrame),
                total + weight
            );
        }

        return new(accept / Math.Sqrt(total), rank / Math.Sqrt(total));
    }

    private static ObjectCost BoundOf(CostMatrix costs)
    {
        var bound = new ObjectPairCost(costs);
        bound.Tighten(default);
        return new(bound.Value, IsBound: true);
    }
}
