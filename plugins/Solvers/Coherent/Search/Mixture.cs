using HotPot.Geometry.Transport;

namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// The pair probabilities of several alignments, each with its share. As a cost matrix, an entry is what pairing the
/// two points loses against leaving the source point alone.
/// </summary>
internal sealed class Mixture : CostMatrix
{
    private readonly (Candidates Candidates, double Share)[] parts;
    private readonly double[] unmatched;

    public Mixture((Candidates Candidates, double Share)[] all, int sources, int targets)
        : base(sources, targets)
    {
        parts = Array.FindAll(all, part => part.Share > Tuning.Search.Negligible);
        unmatched = new double[sources];
        foreach (var (candidates, share) in parts)
        {
            for (int i = 0; i < sources; i++)
                unmatched[i] += share * candidates.Unmatched[i];
        }
    }

    /// <summary>
    /// The one-to-one pairs with the most expected hits. A pair must be likelier than its source point having no
    /// partner.
    /// </summary>
    public IEnumerable<Pair> Decode()
    {
        var gaining = Assignment.Solve(this, limit: 0).Where(pair => pair.Cost < 0);
        return gaining.Select(pair => pair with { Confidence = unmatched[pair.Left] - pair.Cost });
    }

    public override void Fill(IndexRange rows, IndexRange columns, Span<double> block)
    {
        for (int i = rows.Start; i < rows.End; i++)
        {
            var line = block.Slice((i - rows.Start) * columns.Count, columns.Count);
            line.Fill(unmatched[i]);
            foreach (var (candidates, share) in parts)
            {
                foreach (ref var candidate in candidates.Of(i))
                {
                    if (candidate.Target >= columns.Start && candidate.Target < columns.End)
                        line[candidate.Target - columns.Start] -= share * candidate.Probability;
                }
            }
        }
    }
}
