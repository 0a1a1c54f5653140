using System.Runtime.InteropServices;

namespace HotPot.Geometry.Transport;

/// <summary>Searches whole rows, a vector at a time. The choice while the matrix stays in the cache.</summary>
internal sealed class DenseAssignment : AugmentingPaths, IDisposable
{
    private const int TiesBeforeLooking = 16;

    // Pinned, so that it stays aligned: a vector that straddles two cache lines costs twice. Each thread keeps one.
    [ThreadStatic]
    private static double[]? spare;

    private readonly int stride;
    private readonly int origin;
    private readonly double[] memory;

    public DenseAssignment(CostMatrix costs, double limit)
        : base(costs.Rows, costs.Columns, limit)
    {
        stride = Kernels.Padded(costs.Columns);
        int needed = (costs.Rows + 3) * stride + Kernels.Padding;
        memory =
            spare?.Length >= needed ? spare : GC.AllocateUninitializedArray<double>(needed + needed / 4, pinned: true);
        spare = null;
        origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & 63) / sizeof(double);
        for (int i = 0; i < costs.Rows; i++)
        {
            costs.Fill(new(i, 1), new(0, costs.Columns), Row(i)[..costs.Columns]);
            Row(i)[costs.Columns..].Fill(double.PositiveInfinity);
        }
    }

    // Three lines before the matrix hold the state of a search.
    private Span<double> Distances => Row(-3);

    private Span<double> ViaRows => Row(-2);

    private Span<double> OpenPrices => Row(-1);

    public void Dispose() => spare = memory;

    protected override int Via(int column) => (int)ViaRows[column];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override PathEnd Search(int start, out int settledCount)
    {
        Span<double> distances = Distances;
        Span<double> via = ViaRows;
        Span<double> openPrices = OpenPrices;
        distances.Fill(double.PositiveInfinity);
        columnPrices.CopyTo(openPrices);
        var givingUp = new PathEnd(double.PositiveInfinity, None, None);
        double reached = 0;
        settledCount = 0;
        for (int row = start, ties = 0; ; )
        {
            double offset = reached - rowPrices[row];
            if (offset + limit < givingUp.Distance)
                givingUp = new(offset + limit, row, None);
            int column = Kernels.Relax(Row(row), openPrices, offset, row, distances, via);
            if (column == None || distances[column] > givingUp.Distance)
                return givingUp;

            // A plateau of equal costs would otherwise be walked column by column.
            ties = distances[column] == reached ? ties + 1 : 0;
            if (ties % TiesBeforeLooking == TiesBeforeLooking - 1)
                column = FreeTie(distances, column);
            reached = distances[column];
            if (rowOf[column] == None)
                return new(reached, Via(column), column);

            // A price of −∞ keeps a settled column from being offered again.
            settled[settledCount] = column;
            settledDistances[settledCount] = reached;
            distances[column] = double.PositiveInfinity;
            openPrices[column] = double.NegativeInfinity;
            row = rowOf[column];
            settledCount++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(int row) => memory.AsSpan(origin + (row + 3) * stride, stride);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FreeTie(Span<double> distances, int first)
    {
        for (int j = first; j < rowOf.Length; j++)
        {
            if (rowOf[j] == None && distances[j] == distances[first])
                return j;
        }

        return first;
    }
}
