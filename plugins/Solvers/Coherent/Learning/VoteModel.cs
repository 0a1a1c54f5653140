namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// What the searches' votes are worth. That depends on their rate of error ε, which their dissent from the table shows.
/// </summary>
internal sealed class VoteModel
{
    // Searches that agree can still have this many landmarks wrong, since they err in cycles and in every frame alike.
    // That is little on a face and half of a body.
    private const double SharedMistakes = 10;
    private const double MostSharedMistakes = 0.5;

    // Reliable searches see the surface anew in each frame, and all of them count as this many more witnesses.
    private const double FurtherWitnesses = 2;

    // In log-odds: the most that pooled geometry says against a pair that reliable searches agree on. A landmark on an
    // object's rim is guessed at by the detector, and fits no model.
    private const double MostObjection = 12;

    // (1 − ε) / ε.
    private readonly double reliability;

    public VoteModel(List<CandidateEntry> table)
    {
        double least = Math.Min(SharedMistakes / table.Count, MostSharedMistakes);
        double dissent = Math.Max(least, 1 - table.Average(entry => entry.Votes));
        reliability = (1 - dissent) / dissent;
    }

    /// <summary>
    /// log(1 + 2 v r) + 2 v log r, for a share v of the votes and the reliability r; the latter only where r > 1.
    /// </summary>
    public double Support(CandidateEntry entry) =>
        Math.Log(1 + 2 * reliability * entry.Votes)
        + FurtherWitnesses * entry.Votes * Math.Log(Math.Max(1, reliability));

    /// <summary>log(e^geometry + v (1 − 1 / r) e^(−most objection)).</summary>
    public double Excused(CandidateEntry entry, double geometry)
    {
        double trust = entry.Votes * (1 - 1 / Math.Max(1, reliability));
        return trust > 0 ? Math.Log(Math.Exp(geometry) + trust * Math.Exp(-MostObjection)) : geometry;
    }
}
