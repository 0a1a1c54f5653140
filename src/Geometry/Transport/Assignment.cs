namespace HotPot.Geometry.Transport;

/// <summary>The exact rectangular assignment problem.</summary>
internal static class Assignment
{
    // 2 MB of doubles.
    private const long DenseEntries = 1 << 18;

    /// <summary>
    /// The one-to-one pairs of least total cost, in row order: as many as the smaller side has, or as forbidden pairs
    /// allow. With a limit, leaving a point of the smaller side unpaired costs that much.
    /// </summary>
    public static Pair[] Solve(CostMatrix costs, double limit = double.PositiveInfinity)
    {
        if (costs.Rows == 0 || costs.Columns == 0)
            return [];
        bool transposed = costs.Rows > costs.Columns;
        var wide = transposed ? costs.Transposed() : costs;
        int[]? columnOf = InDoubles(wide, limit);
        double priceOfUnpaired = columnOf is null ? AboveAnyDetour(wide) : limit;
        if (columnOf is null && !HugeCosts.IsHuge(priceOfUnpaired))
            columnOf = InDoubles(wide, priceOfUnpaired);
        if (columnOf is not null)
        {
            var pairs = Pairs(costs, columnOf, transposed);
            bool paysHugePrice = pairs.Length < wide.Rows && HugeCosts.IsHuge(priceOfUnpaired);
            if (!paysHugePrice && !HugeCosts.Drown(costs, pairs.Select(pair => pair.Cost)))
                return pairs;
        }

        return Pairs(costs, HugeCosts.Assign(wide, limit), transposed);
    }

    private static int[]? InDoubles(CostMatrix wide, double limit)
    {
        if ((long)wide.Rows * wide.Columns > DenseEntries)
            return new SparseAssignment(wide, limit).Solve();
        using var dense = new DenseAssignment(wide, limit);
        return dense.Solve();
    }

    private static Pair[] Pairs(CostMatrix costs, int[] columnOf, bool transposed)
    {
        var byRow = columnOf;
        if (transposed)
        {
            byRow = new int[costs.Rows];
            byRow.AsSpan().Fill(-1);
            for (int j = 0; j < columnOf.Length; j++)
            {
                if (columnOf[j] >= 0)
                    byRow[columnOf[j]] = j;
            }
        }

        var pairs = new Pair[columnOf.Length - columnOf.AsSpan().Count(-1)];
        for (int i = 0, next = 0; i < byRow.Length; i++)
        {
            if (byRow[i] < 0)
                continue;
            pairs[next] = new(i, byRow[i], costs[i, byRow[i]]);
            next++;
        }

        return pairs;
    }

    // So dear that a row stays unpaired only when no path at all can pair it.
    private static double AboveAnyDetour(CostMatrix wide) =>
        2 * (wide.Rows + 1.0) * HugeCosts.Magnitudes(wide).Greatest is > 0 and var price ? price : 1;
}
