namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// The evidence in the searches' votes. That depends on their rate of error ε, which their dissent from the table
/// shows.
/// </summary>
internal sealed class VoteModel
{
    // (1 − ε) / ε.
    private readonly double reliability;

    public VoteModel(List<CandidateEntry> table)
    {
        double least = Tuning.Tables.SharedMistakes / (table.Count + Tuning.Tables.SharedMistakes);
        double dissent = Math.Max(least, 1 - table.Average(entry => entry.Votes));
        reliability = (1 - dissent) / dissent;
    }

    /// <summary>
    /// log(1 + 2 v r) + v log r, for a share v of the votes and the reliability r. The second term counts the later
    /// frames as one more witness, where r &gt; 1.
    /// </summary>
    public double Support(CandidateEntry entry) =>
        Math.Log(1 + 2 * reliability * entry.Votes) + entry.Votes * Math.Log(Math.Max(1, reliability));
}
