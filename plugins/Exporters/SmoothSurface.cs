using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace HotPot.Exporters;

/// <summary>
/// Robust ridge regression over an object's image: a plane plus Matérn bumps, known at some of its points and wanted at
/// all. The ridge is chosen by generalised cross-validation.
/// </summary>
internal sealed class SmoothSurface
{
    private const int PlaneTerms = 3;
    private const int MostBumps = 70;
    private static readonly double[] Ridges = [1e-4, 1e-2, 1, 100];

    private readonly Matrix<double> everywhere,
        known;
    private readonly double[] weights;

    public SmoothSurface(Pixel[] points, int[] knownAt, double[] weights)
    {
        var centre = new Pixel(knownAt.Average(k => points[k].X), knownAt.Average(k => points[k].Y));
        double radius = Math.Max(1e-9, Math.Sqrt(points.Average(point => Math.Pow(point.DistanceTo(centre), 2))));

        // Each bump stands as far as possible from those before it.
        List<Pixel> bumps = [];
        double[] nearest = [.. knownAt.Select(_ => double.PositiveInfinity)];
        for (
            int next = 0;
            bumps.Count < Math.Min(MostBumps, knownAt.Length);
            next = Array.IndexOf(nearest, nearest.Max())
        )
        {
            bumps.Add(points[knownAt[next]]);
            for (int k = 0; k < nearest.Length; k++)
                nearest[k] = Math.Min(nearest[k], points[knownAt[k]].DistanceTo(bumps[^1]));
        }

        static double Matern(double distance) => (1 + distance) * Math.Exp(-distance);
        everywhere = Matrix<double>.Build.Dense(points.Length, PlaneTerms + bumps.Count, (i, term) => term switch
            {
                0 => 1,
                1 => (points[i].X - centre.X) / radius,
                2 => (points[i].Y - centre.Y) / radius,
                _ => Matern(4 * points[i].DistanceTo(bumps[term - PlaneTerms]) / radius),
            });
        known = Matrix<double>.Build.Dense(knownAt.Length, everywhere.ColumnCount, (i, term) =>
            everywhere[knownAt[i], term]
        );
        this.weights = weights;
    }

    public double[] Fit(double[] values)
    {
        var first = Best(values, weights);
        double scale = Math.Max(1e-12, 4 * first.Misses.Median());
        var (coefficients, _) = Best(
            values,
            [.. weights.Zip(first.Misses, (weight, miss) => weight / (1 + miss * miss / (scale * scale)))]
        );
        return (everywhere * coefficients).ToArray();
    }

    private (Vector<double> Coefficients, double[] Misses) Best(double[] values, double[] trust)
    {
        var weighted = known.MapIndexed((i, _, value) => value * trust[i], Zeros.Include);
        var normal = weighted.TransposeThisAndMultiply(known);
        var target = weighted.TransposeThisAndMultiply(Vector<double>.Build.Dense(values));
        (Vector<double> Coefficients, double[] Misses) FitWith(double ridge)
        {
            // Three points or fewer do not show a slope.
            double slopeRidge = values.Length > 3 ? 1e-4 : 1;
            double Penalty(int term) =>
                term switch
                {
                    0 => 1e-9,
                    < PlaneTerms => slopeRidge,
                    _ => ridge,
                };
            var penalties = Matrix<double>.Build.DenseDiagonal(normal.RowCount, normal.RowCount, Penalty);
            var factor = (normal + penalties).Cholesky();
            var coefficients = factor.Solve(target);

            // Each residual is inflated by the mean leverage.
            double free = Math.Max(1e-3, 1 - factor.Solve(normal).Trace() / values.Length);
            var misses = (known * coefficients).Select((fitted, i) => Math.Abs(fitted - values[i]) / free);
            return (coefficients, [.. misses]);
        }

        double Loss(double[] misses) => misses.Zip(trust, (miss, weight) => weight * miss * miss).Sum();
        return Ridges.Select(FitWith).MinBy(fit => Loss(fit.Misses));
    }
}
