namespace HotPot.Geometry.Association;

/// <summary>Greedy association from one frame to the next: the nearest pairs are taken first, one-to-one.</summary>
internal static class NearestFirst
{
    /// <summary>
    /// For each earlier item, the index of the later one that continues it, or <see cref="Group.Unseen"/>.
    /// </summary>
    /// <param name="distance">Of an earlier and a later item; not finite outside the gate.</param>
    /// <param name="candidatesOf">The later items that an earlier one is compared with; null for all.</param>
    public static int[] Match(
        int earlier,
        int later,
        Func<int, int, double> distance,
        Func<int, IEnumerable<int>>? candidatesOf = null
    )
    {
        List<(double Distance, int Earlier, int Later)> gated = [];
        for (int i = 0; i < earlier; i++)
        {
            foreach (int j in candidatesOf?.Invoke(i) ?? Enumerable.Range(0, later))
            {
                double apart = distance(i, j);
                if (double.IsFinite(apart))
                    gated.Add((apart, i, j));
            }
        }

        gated.Sort();
        var successors = new int[earlier];
        Array.Fill(successors, Group.Unseen);
        var isTaken = new bool[later];
        foreach (var (_, i, j) in gated)
        {
            if (successors[i] != Group.Unseen || isTaken[j])
                continue;
            successors[i] = j;
            isTaken[j] = true;
        }

        return successors;
    }
}
