namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// A joint keeps its distance from the joints next to it, and the crossing of two unlike joints' rays does not. That
/// tells apart landmarks which stay on one epipolar plane, as two ears do between level cameras.
/// </summary>
internal sealed class Rigidity
{
    private readonly IReadOnlyList<Observation> observations;
    private readonly List<(CandidateEntry Entry, Vec3[] Places)> table;
    private readonly double usualSpread;
    private readonly double usualScore;

    public Rigidity(IReadOnlyList<Observation> observations, List<CandidateEntry> entries)
    {
        this.observations = observations;
        table = entries.ConvertAll(entry => (entry, PlacesOf(entry)));
        var spreads = entries.Select(SteadiestLinks).Where(links => links.Length > 0).ToList();
        if (spreads.Count == 0)
            return;
        usualSpread = Robust.Median(spreads.SelectMany(links => links));
        usualScore = Robust.Median(spreads.Select(Score));
    }

    /// <summary>−2 log(spread + usual spread) over its steadiest links, less that of the typical entry.</summary>
    public double Advantage(CandidateEntry candidate) =>
        usualSpread > 0 && SteadiestLinks(candidate) is { Length: > 0 } links
            ? candidate.EffectiveCount * (Score(links) - usualScore)
            : 0;

    // The mean absolute deviation of a length; NaN if it was seen in under half of the candidate's observations.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SpreadOf(Vec3[] from, Vec3[] to, int observed)
    {
        var lengths = new double[from.Length];
        for (int k = 0; k < lengths.Length; k++)
            lengths[k] = (from[k] - to[k]).Length;
        lengths = Array.FindAll(lengths, double.IsFinite);
        if (lengths.Length < 2 || 2 * lengths.Length < observed)
            return double.NaN;
        double median = Robust.MedianInPlace(lengths);
        double sum = 0;
        foreach (double length in lengths)
            sum += Math.Abs(length - median);
        return sum / (lengths.Length - 1);
    }

    private double Score(double[] spreads) => spreads.Average(spread => -2 * Math.Log(spread + usualSpread));

    private Vec3[] PlacesOf(CandidateEntry entry) =>
        [.. observations.Select(seen => seen.PlaceOf(entry.Left, entry.Right))];

    private double[] SteadiestLinks(CandidateEntry candidate)
    {
        var places = PlacesOf(candidate);
        var others = table.Where(other => !other.Entry.Rivals(candidate));
        var spreads = others.Select(other => SpreadOf(places, other.Places, candidate.Count));
        return [.. spreads.Where(double.IsFinite).Order().Take(Tuning.Tables.Bones)];
    }
}
