namespace HotPot.Solvers;

/// <summary>Partial transport between all points of a frame; by default the rectangular assignment problem.</summary>
public sealed class PartialSolver : TransportSolver
{
    public override string Name => "partial";

    public override string Description => "Exact partial transport between all points; one-to-one by default";

    public override IReadOnlyList<PluginOption> Options =>
        [SharedOptions.Masses, SharedOptions.Mass, SharedOptions.MaxPointCost];

    public override TransportPlan Transport(CostMatrix costs, OptionValues options) =>
        (options.PointTransport() with { Limit = options.LimitOf(SharedOptions.MaxPointCost) }).Solve(costs);
}
