namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// Judges candidates by a table, which says what entries are like. Three things speak: the residuals across the planes;
/// the depth, which is smooth on a dense surface and rigid between joints; and the votes of the searches.
/// </summary>
internal sealed class EntryScores
{
    private readonly Func<CandidateEntry, CandidateEntry> view = entry => entry;
    private readonly Func<CandidateEntry, double> depthAdvantage = _ => 0;
    private readonly EntryModel across;
    private readonly VoteModel votes;
    private readonly double typicalLogRatio;

    /// <param name="table">Entries that were seen.</param>
    /// <param name="isDraft">It is not yet one-to-one, and so no guide to depths.</param>
    /// <param name="chanceResidual">The typical distance across between two arbitrary landmarks.</param>
    /// <param name="logPrior">The log-odds that a landmark has a partner.</param>
    public EntryScores(
        IReadOnlyList<Observation> observations,
        List<CandidateEntry> table,
        bool isDraft,
        double chanceResidual,
        double logPrior
    )
    {
        across = new(table);
        if (!isDraft && table.Count > 2 * Tuning.Tables.Neighbours)
        {
            var local = new LocalResiduals(observations, table);
            var along = new EntryModel(table.ConvertAll(local.RelativeAlong));
            depthAdvantage = entry => Tuning.Tables.SmoothnessWeight * along.Advantage(local.RelativeAlong(entry));

            // Residuals are taken relative to their neighbours' where that makes them steadier, as on a mesh.
            var relative = new EntryModel(table.ConvertAll(local.RelativeAcross));
            if (relative.Scales.Jitter < across.Scales.Jitter)
            {
                view = local.RelativeAcross;
                across = relative;
            }
        }
        else if (!isDraft)
        {
            depthAdvantage = new Rigidity(observations, table).Advantage;
        }

        votes = new(table);

        // The typical entry's bias is likelier than chance by chance / τ, and its residuals fit better than the worst
        // that is tolerated.
        double typicalMargin = across.Shortfall(Tuning.Tables.Tolerance, table.Max(entry => entry.EffectiveCount));
        typicalLogRatio = Math.Log(1 + chanceResidual / across.Scales.Bias) + typicalMargin + Math.Max(0, logPrior);
    }

    /// <returns>
    /// The log-odds that the two landmarks have a partner like this rather than none; and, if so, the log-likelihood
    /// ratio by which to choose. Being seen more often adds nothing to that.
    /// </returns>
    public (double Plausibility, double LogRatio) Of(CandidateEntry candidate)
    {
        // Landmarks differ in noise, so "no partner" stands for one that fits worse than any true entry should.
        double advantage = across.Advantage(view(candidate)) + votes.Support(candidate);
        double plausibility = advantage + across.Shortfall(Tuning.Tables.Tolerance, candidate.EffectiveCount);
        return (
            plausibility,
            plausibility > 0 ? Math.Max(0, typicalLogRatio + advantage + depthAdvantage(candidate)) : 0
        );
    }
}
