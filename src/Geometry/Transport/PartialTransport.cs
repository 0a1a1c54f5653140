using System.Numerics;

namespace HotPot.Geometry.Transport;

/// <summary>
/// Minimises ⟨C, Π⟩ over Π ≥ 0 with Π 1 ≤ a, Πᵀ 1 ≤ b and 1ᵀ Π 1 = m, exactly (Caffarelli and McCann's partial
/// transport).
/// </summary>
/// <param name="Printed">
/// a = 1/N and b = 1/M as the paper prints them, which is not one-to-one. Otherwise both are 1/max(N, M).
/// </param>
/// <param name="Mass">m, or min(N, M)/max(N, M) if null. It is capped at what the masses allow.</param>
/// <param name="Limit">No pair dearer than this is used: its mass stays where it is, at that price.</param>
internal readonly record struct PartialTransport(bool Printed, double? Mass, double Limit = double.PositiveInfinity)
{
    public static PartialTransport Balanced => new(Printed: true, Mass: 1);

    public bool IsAssignment => !Printed && Mass is null;

    public TransportPlan Solve(CostMatrix costs)
    {
        int small = Math.Min(costs.Rows, costs.Columns);
        int large = Math.Max(costs.Rows, costs.Columns);
        if (small == 0)
            return new([]);
        double most = Printed ? 1 : (double)small / large;
        double mass = Math.Min(most, Mass ?? (double)small / large);
        if (mass == most && (!Printed || small == large))
            return new(
                Array.ConvertAll(Assignment.Solve(costs, Limit), pair => new Shipment(
                    pair.Left,
                    pair.Right,
                    1.0 / large,
                    pair.Cost
                ))
            );

        // Rows are searched, so they should be the short lines.
        if (costs.Rows >= costs.Columns)
            return new([.. Ship(costs, mass)]);
        var turned = Ship(costs.Transposed(), mass).Select(s => s with { Row = s.Column, Column = s.Row });
        return new([.. turned.OrderBy(s => (s.Row, s.Column))]);
    }

    // Masses become whole numbers, so that they balance exactly. A spare row fills, and a spare column takes, what is
    // not moved.
    private IEnumerable<Shipment> Ship(CostMatrix tall, double mass)
    {
        int rows = tall.Rows;
        int columns = tall.Columns;
        long cells = (long)rows * columns;
        long unit = cells << (52 - BitOperations.Log2((ulong)cells) - 1);
        long rowMass = unit / rows;
        long columnMass = Printed ? unit / columns : rowMass;
        long moved = (long)Math.Round(mass * unit);

        // m is often a multiple of 1/(N M) that a double only comes near.
        long step = unit / cells;
        long nearestStep = (moved + step / 2) / step * step;
        if (Math.Abs(nearestStep - moved) <= 2)
            moved = nearestStep;
        long[] supplies = [.. Enumerable.Repeat(rowMass, rows), columnMass * columns - moved];
        long[] capacities = [.. Enumerable.Repeat(columnMass, columns), unit - moved];

        var padded = new double[checked((rows + 1) * (columns + 1))];
        for (int i = 0; i < rows; i++)
            tall.Fill(new(i, 1), new(0, columns), padded.AsSpan(i * (columns + 1), columns));
        double limit = Limit;
        for (int k = 0; k < padded.Length; k++)
            padded[k] = k % (columns + 1) < columns && k / (columns + 1) < rows ? Math.Min(padded[k], limit) : 0;
        padded[^1] = double.PositiveInfinity;

        var flows = new Transportation<double>(padded, double.PositiveInfinity, supplies, capacities).Solve()
            ?? throw new InvalidOperationException("the forbidden pairs leave no plan that moves this mass");
        if (HugeCosts.Drown(tall, flows.Select(flow => padded[flow.Row * (columns + 1) + flow.Column])))
        {
            var (whole, forbidden) = HugeCosts.ToWholeNumbers(padded);
            flows = new Transportation<BigInteger>(whole, forbidden, supplies, capacities).Solve()!;
        }

        var real = flows.Where(flow => flow.Row < rows && flow.Column < columns);
        var shipments = real.Select(flow => new Shipment(
            flow.Row,
            flow.Column,
            (double)flow.Mass / unit,
            tall[flow.Row, flow.Column]
        ));
        return shipments.Where(shipment => shipment.Cost <= limit);
    }
}
