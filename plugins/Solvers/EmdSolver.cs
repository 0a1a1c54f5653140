using HotPot.Geometry.Transport;

namespace HotPot.Solvers;

/// <summary>Minimises ⟨C, Π⟩ over Π ≥ 0 with Π 1 = 1/N and Πᵀ 1 = 1/M.</summary>
public sealed class EmdSolver : TransportSolver
{
    public override string Name => "emd";

    public override string Description => "Exact balanced transport between all points, with masses 1/N and 1/M";

    public override TransportPlan Transport(CostMatrix costs, OptionValues options) =>
        PartialTransport.Balanced.Solve(costs);
}
