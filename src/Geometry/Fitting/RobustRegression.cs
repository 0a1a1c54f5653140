namespace HotPot.Geometry.Fitting;

/// <summary>One observation y = βᵀx + noise.</summary>
/// <param name="Unit">The size of its noise, relative to the others'.</param>
internal readonly record struct RegressionRow(double[] X, double Y, double Unit, double Weight)
{
    public double ResidualOf(double[] coefficients) => (RobustRegression.Dot(coefficients, X) - Y) / Unit;
}

/// <summary>
/// Minimises Σ w ρ(((βᵀx − y) / (unit · s))²) + |β|² / σ², with Student's ρ and the scale s of the residuals.
/// </summary>
internal sealed class RobustRegression(IReadOnlyList<RegressionRow> rows, double scale, double priorDeviation)
    : ILeastSquaresProblem
{
    /// <param name="priorDeviation">σ, the size that a coefficient is expected to have.</param>
    /// <param name="rounds">Each estimates the scale anew, and takes one step.</param>
    public static double[] Fit(IReadOnlyList<RegressionRow> rows, double priorDeviation, int rounds)
    {
        var coefficients = new double[rows[0].X.Length];
        for (int round = 0; round < rounds; round++)
        {
            double scale = Robust.Deviation(rows.Select(row => (row.ResidualOf(coefficients), row.Weight)));
            if (!(scale > 0))
                break;
            var problem = new RobustRegression(rows, scale, priorDeviation);
            coefficients = LevenbergMarquardt.Minimise(problem, coefficients, mostSteps: 1).Values;
        }

        return coefficients;
    }

    public static double Dot(double[] coefficients, double[] x)
    {
        double sum = 0;
        for (int k = 0; k < coefficients.Length; k++)
            sum += coefficients[k] * x[k];
        return sum;
    }

    public void AddResiduals(double[] values, NormalEquations equations)
    {
        for (int k = 0; k < values.Length; k++)
            equations.AddPrior(k, values[k], priorDeviation);
        foreach (var row in rows)
        {
            double residual = row.ResidualOf(values) / scale;
            double weight = equations.AddLoss(StudentLoss.HeavyTailed(), residual * residual, row.Weight);
            double deviation = row.Unit * scale;
            if (equations.NeedsJacobian)
                equations.AddRow(row.X, residual * deviation, weight / (deviation * deviation));
        }
    }
}
