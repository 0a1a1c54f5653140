namespace HotPot.Solvers.Coherent.Learning;

/// <summary>How the entries of a table behave across the planes, in units of error.</summary>
/// <param name="Jitter">σ, the typical entry's standard deviation.</param>
/// <param name="Bias">τ, the spread of the entries' medians, where two detectors differ.</param>
internal readonly record struct EntryScales(double Jitter, double Bias)
{
    public double Total => double.Hypot(Jitter, Bias);

    public static EntryScales Of(IEnumerable<CandidateEntry> entries)
    {
        var seen = entries.Where(entry => entry.Count > 0).ToList();
        if (seen.Count == 0)
            return new(1, 1);
        double Median(Func<CandidateEntry, double> value) =>
            Robust.Median(seen.Select(entry => (value(entry), (double)entry.Count)));
        double bias = Robust.DeviationPerMedian * Median(entry => Math.Abs(entry.Bias));
        return new(Math.Max(Median(entry => entry.Jitter), Tolerances.Exact), Math.Max(bias, Tolerances.Exact));
    }
}
