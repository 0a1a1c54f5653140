namespace HotPot;

/// <summary>Mass moved from one row to one column, at a cost for each unit.</summary>
public readonly record struct Shipment(int Row, int Column, double Mass, double Cost);

/// <summary>A transport plan Π, as its entries above zero.</summary>
public sealed class TransportPlan(IReadOnlyList<Shipment> shipments)
{
    public IReadOnlyList<Shipment> Shipments { get; } = shipments;

    /// <summary>The objective ⟨C, Π⟩.</summary>
    public double Value => Shipments.Sum(shipment => shipment.Mass * shipment.Cost);

    /// <summary>The mass moved.</summary>
    public double Mass => Shipments.Sum(shipment => shipment.Mass);

    /// <summary>
    /// The paper's rounding, in row order: a point goes to the partner that holds at least half of the mass that it
    /// moves, or stays unmatched. Where several points claim one partner, the heaviest shipment wins, then the
    /// cheapest, so the result is one-to-one.
    /// </summary>
    public IReadOnlyList<Shipment> Round()
    {
        int rows = 0;
        int columns = 0;
        foreach (var shipment in Shipments)
        {
            rows = Math.Max(rows, shipment.Row + 1);
            columns = Math.Max(columns, shipment.Column + 1);
        }
        double[] sent = new double[rows];
        double[] received = new double[columns];
        bool contested = false;
        foreach (var (row, column, mass, _) in Shipments)
        {
            contested |= sent[row] > 0 || received[column] > 0;
            sent[row] += mass;
            received[column] += mass;
        }

        var kept = new Shipment[rows];
        var taken = new bool[columns];
        var heaviestFirst = Shipments.OrderByDescending(shipment => shipment.Mass).ThenBy(shipment => shipment.Cost);
        foreach (var shipment in contested ? heaviestFirst : Shipments.AsEnumerable())
        {
            bool holdsHalf = shipment.Mass >= (0.5 - 1e-12) * Math.Min(sent[shipment.Row], received[shipment.Column]);
            if (holdsHalf && shipment.Mass > 0 && kept[shipment.Row].Mass == 0 && !taken[shipment.Column])
            {
                kept[shipment.Row] = shipment;
                taken[shipment.Column] = true;
            }
        }

        return Array.FindAll(kept, shipment => shipment.Mass > 0);
    }
}
