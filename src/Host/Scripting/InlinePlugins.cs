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

    public override TransportPlan Transport(CostMatrix costs, OptionValues options)
    {
        double mass = 1.0 / Math.Max(costs.Rows, costs.Columns);
        Shipment Ship((int Row, int Column) pair) => new(pair.Row, pair.Column, mass, costs[pair.Row, pair.Column]);
        return new([.. solve(costs).Select(Ship)]);
    }
}
