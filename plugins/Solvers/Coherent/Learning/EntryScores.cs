namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// Judges candidates by a table, which says what entries are like. Three things speak: the residuals across the planes;
/// the depth, which is smooth on a dense surface and rigid between joints; and the votes of the searches.
/// </summary>
internal sealed class EntryScores
{
    // A pair is as good as no partner where it fits this many times worse than the typical entry: halfway to chance on
    // a logarithmic scale, within these limits. Landmarks of one detector differ in noise by about the lower.
    private const double LeastTolerance = 3;
    private const double MostTolerance = 8;

    // A mesh's residuals along and across come from the same errors, so the former count half.
    private const double SmoothnessWeight = 0.5;

    // The model knows one noise for all landmarks, and so is too hard on a noisy one. The prior of a full table makes
    // up for that, by this power.
    private const double PriorWeight = 4;

    private readonly Func<CandidateEntry, CandidateEntry> view = entry => entry;
    private readonly Func<CandidateEntry, double> depthAdvantage = _ => 0;
    private readonly EntryModel across;
    private readonly VoteModel votes;
    private readonly double tolerance;
    private readonly double typicalWorth;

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
        if (!isDraft && table.Count > 2 * Surroundings.Neighbours)
        {
            var surroundings = new Surroundings(observations, table);
            var along = new EntryModel(table.ConvertAll(surroundings.RelativeAlong));
            depthAdvantage = entry => SmoothnessWeight * along.Advantage(surroundings.RelativeAlong(entry));

            // Residuals are taken relative to their surroundings where that makes them steadier, as on a mesh.
            var relative = new EntryModel(table.ConvertAll(surroundings.RelativeAcross));
            if (relative.Scales.Jitter < across.Scales.Jitter)
            {
                view = surroundings.RelativeAcross;
                across = relative;
            }
        }
        else if (!isDraft)
        {
            depthAdvantage = new Rigidity(observations, table).Advantage;
        }

        votes = new(table);
        tolerance = Math.Clamp(Math.Sqrt(chanceResidual / across.Scales.Total), LeastTolerance, MostTolerance);

        // The typical entry's bias is likelier than chance by chance / τ.
        typicalWorth = Math.Log(1 + chanceResidual / across.Scales.Bias) + PriorWeight * Math.Max(0, logPrior);
    }

    /// <returns>
    /// The log-odds that the two landmarks have a partner like this rather than none; and, if so, a worth by which to
    /// choose. Being seen more often adds nothing to the worth.
    /// </returns>
    public (double Plausibility, double Worth) Of(CandidateEntry candidate)
    {
        double advantage = across.Advantage(view(candidate));
        double support = votes.Support(candidate);
        double plausibility = across.Shortfall(tolerance, candidate.Independent) + advantage + support;
        if (plausibility <= 0)
            return (plausibility, 0);
        double geometry = votes.Excused(candidate, advantage + depthAdvantage(candidate));
        return (plausibility, Math.Max(typicalWorth + geometry + support, 0));
    }
}
