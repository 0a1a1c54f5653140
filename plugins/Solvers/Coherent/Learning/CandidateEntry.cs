namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// A pair of landmarks that might be one, with its residuals across the planes over all observations.
/// </summary>
internal sealed class CandidateEntry
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CandidateEntry(int left, int right, double[] residuals)
    {
        Left = left;
        Right = right;
        Residuals = residuals;
        double[] seen = Array.FindAll(residuals, double.IsFinite);
        Count = seen.Length;
        if (Count == 0)
            return;
        Bias = Robust.MedianInPlace(seen);
        foreach (ref double residual in seen.AsSpan())
            residual = Math.Abs(residual - Bias);
        Jitter = Robust.DeviationPerMedian * Robust.MedianInPlace(seen);
    }

    public CandidateEntry(int left, int right, IReadOnlyList<Observation> observations)
        : this(left, right, observations.Select(seen => seen.Residual(left, right)).ToArray()) { }

    public int Left { get; }

    public int Right { get; }

    /// <summary>For each observation; NaN where a landmark is missed.</summary>
    public double[] Residuals { get; }

    /// <summary>The observations that show both landmarks.</summary>
    public int Count { get; }

    /// <summary>The effective sample size of those observations.</summary>
    public double EffectiveCount =>
        Math.Pow(Count, IsRelative ? Tuning.Tables.LocalIndependence : Tuning.Tables.Independence);

    /// <summary>The residuals are those that the pair's neighbours leave.</summary>
    public bool IsRelative { get; init; }

    /// <summary>The median residual.</summary>
    public double Bias { get; }

    /// <summary>The residuals' standard deviation about it.</summary>
    public double Jitter { get; }

    /// <summary>The share of the searches that paired the two, weighted by their confidence.</summary>
    public double Votes { get; init; }

    public bool Rivals(CandidateEntry other) => Left == other.Left || Right == other.Right;

    /// <summary>The mean of log t₃(residual − centre; scale).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double MeanLogDensity(double centre, double scale)
    {
        // t₃(x) = t₃(0) / (1 + x² / 3s²)², and a product needs fewer logarithms than a sum.
        var falls = new LogOfProduct();
        double inverse = 1 / (StudentLoss.HeavyTails * scale * scale);
        foreach (double residual in Residuals)
        {
            if (double.IsFinite(residual))
                falls.Multiply(1 + (residual - centre) * (residual - centre) * inverse);
        }

        return Densities.LogStudent(0, scale) - 2 * falls.Value / Count;
    }
}
