namespace HotPot.Host.Scripting;

internal sealed class InlineCost(string name, Func<StereoRig, Vec3, Vec3, double> cost) : PointCost
{
    public override string Name => name;

    public override string Description => "Defined in a script";

    public override double Cost(StereoRig rig, Vec3 left, Vec3 right, OptionValues options) => cost(rig, left, right);
}

internal sealed class InlineSolver(string name, Func<CostMatrix, IEnumerable<(int Row, int Column)>> solve)
    : TransportSolver
{
    public override string Name => name;

    public override string Description => "Defined in a script";

    public override TransportPlan Transport(CostMatrix costs, OptionValues options) =>
        new([
            .. solve(costs)
                .Select(pair => new Shipment(
                    pair.Row,
                    pair.Column,
                    1.0 / Math.Max(costs.Rows, costs.Columns),
                    costs[pair.Row, pair.Column]
                )),
        ]);
}
