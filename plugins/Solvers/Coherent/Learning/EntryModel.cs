namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// How the residuals of a table's entries behave on one axis: a bias, where two detectors differ, plus jitter. The bias
/// is the same in every observation and counts once; the jitter's evidence grows with them.
/// </summary>
internal sealed class EntryModel
{
    private readonly double typicalSteadiness;

    /// <param name="table">Entries that were seen.</param>
    public EntryModel(List<CandidateEntry> table)
    {
        Scales = EntryScales.Of(table);
        typicalSteadiness = Robust.Median(table.Select(entry => entry.MeanLogDensity(entry.Bias, Scales.Jitter)));
    }

    public EntryScales Scales { get; }

    /// <summary>
    /// m · (mean log t₃(r − bias; σ) − the typical entry's) + log t₃(bias; τ) / t₃(τ; τ), for m independent
    /// observations.
    /// </summary>
    public double Advantage(CandidateEntry entry)
    {
        double steadiness = entry.MeanLogDensity(entry.Bias, Scales.Jitter) - typicalSteadiness;
        double biasScale = double.Hypot(Scales.Bias, Scales.Jitter / entry.EffectiveCount);
        return entry.EffectiveCount * steadiness
            + Densities.LogStudent(entry.Bias, biasScale)
            - Densities.LogStudent(biasScale, biasScale);
    }

    /// <summary>How far an entry whose residuals are this many times the usual falls behind the typical one.</summary>
    public double Shortfall(double factor, double independent)
    {
        double steadiness = Math.Max(
            0,
            typicalSteadiness - Densities.LogStudent(factor * Scales.Jitter, Scales.Jitter)
        );
        return independent * steadiness + Densities.LogStudent(1, 1) - Densities.LogStudent(factor, 1);
    }
}
