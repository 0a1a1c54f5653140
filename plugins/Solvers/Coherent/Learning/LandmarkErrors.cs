using HotPot.Solvers.Coherent.Landmarks;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// How each entry of a table errs: hips more than noses, and one detector's shoulder above another's.
/// </summary>
internal static class LandmarkErrors
{
    /// <summary>
    /// The entries with their bias and relative noise, drawn towards the table's as far as they are unsure.
    /// </summary>
    public static TableEntry[] Learn(IReadOnlyList<TableEntry> entries, IReadOnlyList<Observation> observations)
    {
        var seen = entries.Select(entry => new CandidateEntry(entry.Left, entry.Right, observations)).ToList();
        var (jitter, bias) = EntryScales.Of(seen);
        double radiiEachUnit = observations.Select(own => own.Unit / own.Radius).DefaultIfEmpty(1).Average();
        return [.. entries.Zip(seen, WithError)];

        // The bias is shrunk by m τ² / (m τ² + σ²), for m = √n independent observations.
        TableEntry WithError(TableEntry entry, CandidateEntry own)
        {
            double independent = Math.Sqrt(own.Count);
            double trust = independent * bias * bias / (independent * bias * bias + jitter * jitter);
            double noise = Robust.Shrink(Math.Max(own.Jitter, Tolerances.Exact) / jitter, independent - 1, prior: 1);
            return entry with { Bias = own.Count < 2 ? 0 : trust * own.Bias * radiiEachUnit, Noise = noise };
        }
    }
}
