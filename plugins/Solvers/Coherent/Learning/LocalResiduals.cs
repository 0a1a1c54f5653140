namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// What the entries round a pair of landmarks say of its residuals. A dense detector errs smoothly over the surface, so
/// its errors cancel between neighbours. Nearness is taken in both images at once, which keeps the two sides of a fold
/// apart.
/// </summary>
internal sealed class LocalResiduals
{
    private readonly (double Along, double Across)[] lefts;
    private readonly (double Along, double Across)[] rights;
    private readonly IReadOnlyList<Observation> observations;
    private readonly List<CandidateEntry> entries;
    private readonly List<double[]> disparities;
    private readonly Dictionary<CandidateEntry, List<(int Entry, double Squared)>> nearestOf = [];

    public LocalResiduals(IReadOnlyList<Observation> observations, List<CandidateEntry> entries)
    {
        this.observations = observations;
        this.entries = entries;
        lefts = MeanPlaces(observations, seen => (seen.Left, seen.LeftPoints));
        rights = MeanPlaces(observations, seen => (seen.Right, seen.RightPoints));
        disparities = entries.ConvertAll(DisparitiesOf);
    }

    public CandidateEntry RelativeAcross(CandidateEntry candidate) =>
        Relative(candidate, candidate.Residuals, entry => entries[entry].Residuals);

    public CandidateEntry RelativeAlong(CandidateEntry candidate) =>
        Relative(candidate, DisparitiesOf(candidate), entry => disparities[entry]);

    // In radii.
    private static (double Along, double Across)[] MeanPlaces(
        IReadOnlyList<Observation> observations,
        Func<Observation, (MappedPoints Object, int[] Points)> side
    )
    {
        var places = new (double Along, double Across)[side(observations[0]).Points.Length];
        var counts = new int[places.Length];
        foreach (var (own, points) in observations.Select(side))
        {
            for (int landmark = 0; landmark < points.Length; landmark++)
            {
                if (points[landmark] == Group.Unseen)
                    continue;
                places[landmark].Along += own.Along[points[landmark]] / own.Radius;
                places[landmark].Across += own.Across[points[landmark]] / own.Radius;
                counts[landmark]++;
            }
        }

        return [.. places.Zip(counts, (sum, count) => (sum.Along / count, sum.Across / count))];
    }

    private static double Squared((double Along, double Across) a, (double Along, double Across) b) =>
        (a.Along - b.Along) * (a.Along - b.Along) + (a.Across - b.Across) * (a.Across - b.Across);

    private double[] DisparitiesOf(CandidateEntry entry) =>
        [.. observations.Select(seen => seen.Disparity(entry.Left, entry.Right))];

    // r − Σ w r(neighbour) / Σ w in each observation, with w = 1 / (d² + softness).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CandidateEntry Relative(CandidateEntry candidate, double[] own, Func<int, double[]> valuesOf)
    {
        if (!nearestOf.TryGetValue(candidate, out var nearest))
        {
            nearest = Nearest(candidate);
            nearestOf[candidate] = nearest;
        }

        double softness = Tuning.Tables.Softness * nearest.Average(near => near.Squared) + double.Epsilon;
        var sums = new double[own.Length];
        var weights = new double[own.Length];
        foreach (var (entry, squared) in nearest)
        {
            double weight = softness / (squared + softness);
            double[] values = valuesOf(entry);
            for (int k = 0; k < sums.Length; k++)
            {
                if (double.IsNaN(values[k]))
                    continue;
                sums[k] += weight * values[k];
                weights[k] += weight;
            }
        }

        for (int k = 0; k < sums.Length; k++)
            sums[k] = own[k] - (weights[k] > 0 ? sums[k] / weights[k] : 0);
        return new(candidate.Left, candidate.Right, sums) { IsRelative = true };
    }

    // A candidate's rivals have no say on it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int Entry, double Squared)> Nearest(CandidateEntry candidate)
    {
        List<(int Entry, double Squared)> nearest = new(Tuning.Tables.Neighbours + 1);
        double furthest = double.PositiveInfinity;
        for (int k = 0; k < entries.Count; k++)
        {
            var entry = entries[k];
            double squared =
                Squared(lefts[entry.Left], lefts[candidate.Left])
                + Squared(rights[entry.Right], rights[candidate.Right]);
            if (squared >= furthest || entry.Rivals(candidate))
                continue;
            int place = nearest.Count;
            while (place > 0 && nearest[place - 1].Squared > squared)
                place--;
            nearest.Insert(place, (k, squared));
            if (nearest.Count <= Tuning.Tables.Neighbours)
                continue;
            nearest.RemoveAt(Tuning.Tables.Neighbours);
            furthest = nearest[^1].Squared;
        }

        return nearest;
    }
}
