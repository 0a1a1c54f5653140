using MathNet.Numerics.Statistics;

namespace HotPot.Solvers.Coherent;

/// <summary>Estimates that strays do not move, and densities with tails to match.</summary>
internal static class Robust
{
    /// <summary>A normal variable's standard deviation over its median absolute value.</summary>
    public const double DeviationPerMedian = 1.4826;

    /// <summary>Reorders the values.</summary>
    public static double Median(double[] values) => ArrayStatistics.MedianInplace(values);

    public static double Median(IEnumerable<double> values) => Median([.. values]);

    /// <summary>The least value at or below which this share of the weight lies.</summary>
    public static double Quantile(IEnumerable<(double Value, double Weight)> entries, double share)
    {
        var sorted = entries.OrderBy(entry => entry.Value).ToList();
        double left = share * sorted.Sum(entry => entry.Weight);
        foreach (var (value, weight) in sorted)
        {
            left -= weight;
            if (left <= 0)
                return value;
        }

        return sorted[^1].Value;
    }

    public static double Median(IEnumerable<(double Value, double Weight)> entries) => Quantile(entries, 0.5);

    /// <summary>The geometric mean of an estimate and a first guess that counts as one observation.</summary>
    public static double Blend(double estimate, double observations, double guess) =>
        observations > 0 ? Math.Exp((observations * Math.Log(estimate) + Math.Log(guess)) / (observations + 1)) : guess;

    public static double Logistic(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    /// <summary>log of Student's density with 3 degrees of freedom, 2 / (π √3 s (1 + x² / 3s²)²).</summary>
    public static double LogStudent(double value, double scale) =>
        Math.Log(2 / (Math.PI * Math.Sqrt(3) * scale)) - 2 * Math.Log(1 + value * value / (3 * scale * scale));

    /// <summary>How much a residual counts in a least-squares fit of that distribution.</summary>
    public static double StudentWeight(double value, double scale) => 4 / (3 + value * value / (scale * scale));

    /// <summary>log of the logistic density e^(−z) / (1 + e^(−z))², without its scale.</summary>
    public static double LogLogistic(double z) => -Math.Abs(z) - 2 * Math.Log(1 + Math.Exp(-Math.Abs(z)));
}
