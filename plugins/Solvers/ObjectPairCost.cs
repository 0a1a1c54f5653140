namespace HotPot.Solvers;

/// <summary>
/// The cost of two objects for each unit of mass moved between their points. It starts as a lower bound and is made exact in steps,
/// so that plainly wrong pairs cost little.
/// </summary>
internal sealed class ObjectPairCost(CostMatrix costs)
{
    private const int FirstLines = 4, Growth = 4;

    private int linesSeen;
    private double sumOfMinima;

    public double Value { get; private set; }

    /// <summary>Null while <see cref="Value"/> is only a bound.</summary>
    public TransportPlan? Plan { get; private set; }

    /// <summary>The share of the smaller object's points that the bound has looked at.</summary>
    public double Seen => (double)linesSeen / Math.Min(costs.Rows, costs.Columns);

    public void Solve(PartialTransport transport) => Accept(transport.Solve(costs));

    public void Accept(TransportPlan plan) => (Plan, Value) = (plan, plan.Mass > 0 ? plan.Value / plan.Mass : double.PositiveInfinity);

    /// <summary>
    /// Every point of the smaller object is assigned and no cost is negative, so the minima of any of its lines add up to a lower bound.
    /// </summary>
    public void TightenBound()
    {
        var wide = costs.Rows > costs.Columns ? costs.Transposed() : costs;
        var line = wide.Columns <= 1024 ? stackalloc double[wide.Columns] : new double[wide.Columns];
        for (int end = Math.Min(wide.Rows, Math.Max(FirstLines, Growth * linesSeen)); linesSeen < end; linesSeen++)
        {
            wide.Fill(new(linesSeen, 1), new(0, line.Length), line);
            sumOfMinima += Kernels.Min(line);

            // Forbidden pairs can leave points unassigned, and then nothing is known.
            if (line.Contains(double.PositiveInfinity)) (sumOfMinima, linesSeen) = (0, wide.Rows - 1);
        }

        Value = sumOfMinima / wide.Rows;
    }
}
