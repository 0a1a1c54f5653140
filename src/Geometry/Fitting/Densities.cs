namespace HotPot.Geometry.Fitting;

/// <summary>
/// Densities with heavy tails. They run in hot loops, where MathNet's would evaluate the gamma function each time.
/// </summary>
internal static class Densities
{
    /// <summary>The probability that log-odds stand for.</summary>
    public static double Logistic(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    /// <summary>log t₃(x; s), Student's density with 3 degrees of freedom: 2 / (π √3 s (1 + x² / 3s²)²).</summary>
    public static double LogStudent(double value, double scale) =>
        Math.Log(2 / (Math.PI * Math.Sqrt(StudentLoss.HeavyTails) * scale))
        - StudentLoss.HeavyTailed().Cost(value * value / (scale * scale)) / 2;

    /// <summary>log of the logistic density e^(−z) / (1 + e^(−z))², without its scale.</summary>
    public static double LogLogistic(double z) => -Math.Abs(z) - 2 * Math.Log(1 + Math.Exp(-Math.Abs(z)));
}
