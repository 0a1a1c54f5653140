namespace HotPot;

/// <summary>Decides which points, and which objects, of one frame belong together.</summary>
public interface ISolver : IPlugin
{
    Matching Solve(MatchProblem problem, OptionValues options);
}

/// <summary>
/// A solver that also looks at neighbouring frames. It studies each frame alone, then decides each from the studies
/// around it, so that threads, shards and resumed runs all give one result.
/// </summary>
public interface ISequenceSolver : ISolver
{
    /// <summary>How many frames on either side <see cref="Decide"/> wants.</summary>
    int Reach { get; }

    /// <summary>
    /// All that can be learned from the frame alone. It is handed to <see cref="Decide"/>, which must not change it.
    /// </summary>
    object Study(MatchProblem problem, OptionValues options);

    /// <summary>
    /// The matching of the frame at <paramref name="index"/>. The studies are in frame order; their frame numbers may
    /// have gaps.
    /// </summary>
    Matching Decide(IReadOnlyList<object> studies, int index, OptionValues options);
}

/// <summary>A solver that needs only a matrix. It ignores objects, and scripts can give it a bare matrix.</summary>
public abstract class TransportSolver : ISolver
{
    public abstract string Name { get; }

    public abstract string Description { get; }

    public virtual IReadOnlyList<PluginOption> Options => [];

    public abstract TransportPlan Transport(CostMatrix costs, OptionValues options);

    public Matching Solve(MatchProblem problem, OptionValues options)
    {
        var plan = Transport(problem.Costs, options);
        return new([.. plan.Round().Select(shipment => new Pair(shipment.Row, shipment.Column, shipment.Cost))])
        {
            PointPlan = plan,
        };
    }
}
