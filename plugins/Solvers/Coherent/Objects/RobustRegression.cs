using MathNet.Numerics.LinearAlgebra;

namespace HotPot.Solvers.Coherent.Objects;

/// <summary>Minimises Σ w ρ((y − βᵀx) / s) + |β|² / σ² with Student's ρ, by reweighted least squares.</summary>
internal static class RobustRegression
{
    private const int Rounds = 8;

    /// <param name="unit">The size of an example's error relative to the others'.</param>
    /// <param name="reach">σ, the size that a coefficient may be expected to have.</param>
    public static double[] Fit(
        List<Example> examples,
        Func<PairMeasures, double[]> terms,
        Func<PairMeasures, double> value,
        Func<PairMeasures, double> unit,
        double reach
    )
    {
        double[][] rows = [.. examples.Select(example => terms(example.Measures))];
        double[] values = [.. examples.Select(example => value(example.Measures))];
        double[] units = [.. examples.Select(example => unit(example.Measures))];
        var coefficients = new double[rows[0].Length];
        for (int round = 0; round < Rounds; round++)
        {
            double[] misses = [.. rows.Select((row, k) => (values[k] - Dot(coefficients, row)) / units[k])];
            double scale =
                Robust.DeviationPerMedian
                * Robust.Median(misses.Select((miss, k) => (Math.Abs(miss), examples[k].Weight)));
            if (!(scale > 0))
                break;
            double[] weights =
            [
                .. misses.Select(
                    (miss, k) => examples[k].Weight * Robust.StudentWeight(miss, scale) / (units[k] * units[k])
                ),
            ];
            coefficients = Solve(rows, values, weights, ridge: scale * scale / (reach * reach));
        }

        return coefficients;
    }

    public static double Dot(double[] coefficients, double[] terms)
    {
        double sum = 0;
        for (int k = 0; k < coefficients.Length; k++)
            sum += coefficients[k] * terms[k];
        return sum;
    }

    // (Xᵀ W X + λ I) β = Xᵀ W y. The ridge has a floor, since objects that stand still leave Xᵀ W X singular.
    private static double[] Solve(double[][] rows, double[] values, double[] weights, double ridge)
    {
        int size = rows[0].Length;
        var normal = new double[size, size];
        var target = new double[size];
        for (int k = 0; k < rows.Length; k++)
        {
            for (int i = 0; i < size; i++)
            {
                target[i] += weights[k] * rows[k][i] * values[k];
                for (int j = 0; j < size; j++)
                    normal[i, j] += weights[k] * rows[k][i] * rows[k][j];
            }
        }

        var matrix = Matrix<double>.Build.DenseOfArray(normal);
        var penalty = Matrix<double>.Build.DenseIdentity(size) * Math.Max(ridge, 1e-10 * matrix.Trace());
        return (matrix + penalty).Cholesky().Solve(Vector<double>.Build.Dense(target)).ToArray();
    }
}
