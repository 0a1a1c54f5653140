namespace HotPot.Solvers.Coherent.Search;

/// <summary>The points round each point of an object, weighted by (1 − d² / reach²)³.</summary>
internal sealed class Neighbourhoods
{
    private readonly int[] starts;
    private readonly List<(int Point, double Weight)> neighbours = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Neighbourhoods(SortedPoints points, double reach)
    {
        starts = new int[points.Count + 1];
        for (int i = 0; i < points.Count; i++)
        {
            var (first, end) = points.BlocksBetween(points.Across[i] - reach, points.Across[i] + reach);
            for (int j = Padded.Width * first; j < Math.Min(Padded.Width * end, points.Count); j++)
            {
                double du = points.Along[j] - points.Along[i];
                double dv = points.Across[j] - points.Across[i];
                double inside = 1 - (du * du + dv * dv) / (reach * reach);
                if (inside > 0 && j != i)
                    neighbours.Add((j, inside * inside * inside));
            }

            starts[i + 1] = neighbours.Count;
        }
    }

    /// <summary>The mean of the values round a point, with a value of 1 counted once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MeanAround(int point, double[] values)
    {
        double sum = 1;
        double total = 1;
        for (int k = starts[point]; k < starts[point + 1]; k++)
        {
            var (neighbour, weight) = neighbours[k];
            sum += weight * values[neighbour];
            total += weight;
        }

        return sum / total;
    }
}
