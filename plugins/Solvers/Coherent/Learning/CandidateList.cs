namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// The pairs of landmarks to judge: those that a search voted for, and the nearest across the planes.
/// </summary>
internal sealed class CandidateList
{
    /// <param name="lefts">The landmarks that are to find a partner.</param>
    public CandidateList(IReadOnlyList<Observation> observations, int[] lefts, int[] rights)
    {
        var votes = new Dictionary<(int Left, int Right), double>();
        foreach (var (i, j, _, confidence) in observations.SelectMany(seen => seen.Votes()))
            votes[(i, j)] = votes.GetValueOrDefault((i, j)) + confidence;
        var searched = observations.Where(seen => seen.Search is not null).ToList();
        List<double> chances = [];
        int nearest = Tuning.Tables.Candidates;
        foreach (int i in lefts)
        {
            double[] distances = MeanDistances(observations, i, rights);
            int[] ranked = [.. rights];
            Array.Sort(distances, ranked);
            int seen = distances.Count(double.IsFinite);
            if (seen > 0)
                chances.Add(distances[seen / 2]);
            foreach (int j in ranked.Take(seen).Where((j, rank) => rank < nearest || votes.ContainsKey((i, j))))
            {
                int searches = searched.Count(own => double.IsFinite(own.Residual(i, j)));
                double share = votes.GetValueOrDefault((i, j)) / Math.Max(1, searches);
                Candidates.Add(new(i, j, observations) { Votes = share });
            }
        }

        ChanceResidual = chances.Count == 0 ? 0 : Robust.Median(chances);
    }

    public List<CandidateEntry> Candidates { get; } = [];

    /// <summary>The typical distance across between two arbitrary landmarks.</summary>
    public double ChanceResidual { get; }

    // From one left landmark to each right one; infinite for two that were never seen together.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] MeanDistances(IReadOnlyList<Observation> observations, int left, int[] rights)
    {
        var distances = new double[rights.Length];
        var counts = new int[rights.Length];
        foreach (var seen in observations)
        {
            double own = seen.LeftAcross[left];
            double[] others = seen.RightAcross;
            for (int k = 0; k < rights.Length; k++)
            {
                double residual = others[rights[k]] - own;
                if (double.IsNaN(residual))
                    continue;
                distances[k] += Math.Abs(residual);
                counts[k]++;
            }
        }

        for (int k = 0; k < rights.Length; k++)
            distances[k] = counts[k] > 0 ? distances[k] / counts[k] : double.PositiveInfinity;
        return distances;
    }
}
