namespace HotPot.Geometry.Transport;

/// <summary>
/// The assignment of every row (there are no more than columns) by shortest augmenting paths. Invariant: cost −
/// rowPrice − columnPrice is never negative on assigned rows and zero on assigned pairs, and only assigned columns have
/// a price. A row may instead stay unassigned at the cost <c>limit</c>.
/// </summary>
internal abstract class AugmentingPaths
{
    protected const int None = -1;

    protected readonly double limit;
    protected readonly int[] columnOf;
    protected readonly int[] rowOf;
    protected readonly double[] rowPrices;
    protected readonly double[] columnPrices;

    // The columns that a search has settled, with their distances.
    protected readonly int[] settled;
    protected readonly double[] settledDistances;

    protected AugmentingPaths(int rows, int columns, double limit)
    {
        this.limit = limit;
        columnOf = new int[rows];
        rowOf = new int[columns];
        rowPrices = new double[rows];
        columnPrices = new double[Kernels.Padded(columns)];
        settled = new int[rows];
        settledDistances = new double[rows];
        columnOf.AsSpan().Fill(None);
        rowOf.AsSpan().Fill(None);
    }

    /// <summary>Each row's column, or −1; null if forbidden pairs leave no complete assignment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[]? Solve()
    {
        // Neighbouring rows tend to want the same columns. Taking them far apart keeps the paths short.
        int count = columnOf.Length;
        int stride = Math.Max(1, (int)(count * 0.618));
        while (Integers.Gcd(stride, count) > 1)
            stride--;
        for (int done = 0, start = 0; done < count; done++, start = (start + stride) % count)
        {
            var end = Search(start, out int settledCount);
            if (double.IsPositiveInfinity(end.Distance))
                return null;
            rowPrices[start] = end.Distance;
            for (int k = 0; k < settledCount; k++)
            {
                double slack = end.Distance - settledDistances[k];
                columnPrices[settled[k]] -= slack;
                rowPrices[rowOf[settled[k]]] += slack;
            }

            for (int row = end.Row, column = end.Column; ; row = Via(column))
            {
                if (column != None)
                    rowOf[column] = row;
                (columnOf[row], column) = (column, columnOf[row]);
                if (row == start)
                    break;
            }
        }

        return columnOf;
    }

    /// <summary>
    /// Dijkstra's search from an unassigned row to the nearest free column, or to the nearest row that gives up its
    /// own.
    /// </summary>
    protected abstract PathEnd Search(int start, out int settledCount);

    /// <summary>The row from which the last search reached a column.</summary>
    protected abstract int Via(int column);

    /// <summary>The last step of a path: <paramref name="Row"/> takes <paramref name="Column"/>, or none.</summary>
    protected readonly record struct PathEnd(double Distance, int Row, int Column);
}

internal static class Integers
{
    public static long Gcd(long a, long b) => b == 0 ? a : Gcd(b, a % b);
}
