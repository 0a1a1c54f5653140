using HotPot;

namespace SampsonSinkhorn;

/// <summary>
/// Entropic transport with masses 1/N and 1/M: Π = exp((f ⊕ g − C) / ε). The potentials f and g are updated in the log
/// domain, where no ε is too small, and ε is lowered step by step from the greatest cost.
/// </summary>
public sealed class SinkhornSolver : TransportSolver
{
    private static readonly PluginOption<double> Epsilon = PluginOption.Number(
        "epsilon",
        "The final ε, as a share of the greatest cost",
        1e-4,
        min: 1e-12,
        max: 1
    );
    private static readonly PluginOption<int> Iterations = PluginOption.Whole(
        "iterations",
        "Iterations at the final ε",
        50,
        min: 1
    );

    public override string Name => "sinkhorn";

    public override string Description => "Entropic transport in the log domain";

    public override IReadOnlyList<PluginOption> Options => [Epsilon, Iterations];

    public override TransportPlan Transport(CostMatrix costs, OptionValues options)
    {
        if (costs.Rows == 0 || costs.Columns == 0)
            return new([]);
        double[] byRow = costs.ToArray();
        double[] byColumn = costs.Transposed().ToArray();
        double[] f = new double[costs.Rows];
        double[] g = new double[costs.Columns];
        double epsilon = Math.Max(1e-300, byRow.Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs));
        double last = options.Get(Epsilon) * epsilon;
        for (int left = options.Get(Iterations); left > 0; left -= epsilon == last ? 1 : 0)
        {
            epsilon = Math.Max(last, 0.7 * epsilon);
            Balance(f, g, byRow, epsilon);
            Balance(g, f, byColumn, epsilon);
        }

        var all = byRow.Select(
            (cost, k) =>
                new Shipment(
                    k / g.Length,
                    k % g.Length,
                    Math.Exp((f[k / g.Length] + g[k % g.Length] - cost) / epsilon),
                    cost
                )
        );
        return new([.. all.Where(shipment => shipment.Mass > 1e-15)]);
    }

    // own[i] = −ε (log N + log Σ_j exp((other[j] − C[i, j]) / ε)), which gives line i the mass 1/N.
    private static void Balance(double[] own, double[] other, double[] costs, double epsilon)
    {
        for (int i = 0; i < own.Length; i++)
        {
            var line = costs.AsSpan(i * other.Length, other.Length);
            double top = double.NegativeInfinity;
            double sum = 0;
            for (int j = 0; j < line.Length; j++)
                top = Math.Max(top, other[j] - line[j]);
            for (int j = 0; j < line.Length; j++)
            {
                double exponent = (other[j] - line[j] - top) / epsilon;
                if (exponent > -40)
                    sum += Math.Exp(exponent);
            }

            own[i] = sum > 0 ? -top - epsilon * Math.Log(own.Length * sum) : 0;
        }
    }
}
