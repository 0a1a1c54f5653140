using System.Buffers;
using System.Runtime.CompilerServices;

namespace HotPot.Solvers;

/// <summary>Searches whole rows, a vector at a time. The choice while the matrix stays in the cache.</summary>
internal sealed class DenseAssignment : AugmentingPaths, IDisposable
{
    private const int TiesBeforeLooking = 16;

    private readonly int stride;
    private readonly double[] matrix, distances, via, openPrices;

    public DenseAssignment(CostMatrix costs, double limit) : base(costs.Rows, costs.Columns, limit)
    {
        stride = Kernels.Padded(costs.Columns);
        (distances, via, openPrices) = (new double[stride], new double[stride], new double[stride]);
        matrix = ArrayPool<double>.Shared.Rent(costs.Rows * stride);
        for (int i = 0; i < costs.Rows; i++)
        {
            costs.Fill(new(i, 1), new(0, costs.Columns), matrix.AsSpan(i * stride, costs.Columns));
            matrix.AsSpan(i * stride + costs.Columns, stride - costs.Columns).Fill(double.PositiveInfinity);
        }
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(matrix);

    protected override int Via(int column) => (int)via[column];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override PathEnd Search(int start, out int settledCount)
    {
        distances.AsSpan().Fill(double.PositiveInfinity);
        columnPrices.CopyTo(openPrices, 0);
        var givingUp = new PathEnd(double.PositiveInfinity, None, None);
        double reached = 0;
        settledCount = 0;
        for (int row = start, ties = 0; ;)
        {
            double offset = reached - rowPrices[row];
            if (offset + limit < givingUp.Distance) givingUp = new(offset + limit, row, None);
            int column = Kernels.Relax(matrix.AsSpan(row * stride, stride), openPrices, offset, row, distances, via);
            if (column == None || distances[column] > givingUp.Distance) return givingUp;

            // A plateau of equal costs would otherwise be walked column by column.
            ties = distances[column] == reached ? ties + 1 : 0;
            if (ties % TiesBeforeLooking == TiesBeforeLooking - 1) column = FreeTie(column);
            reached = distances[column];
            if (rowOf[column] == None) return new(reached, Via(column), column);

            // A price of −∞ keeps a settled column from being offered again.
            (settled[settledCount], settledDistances[settledCount]) = (column, reached);
            (distances[column], openPrices[column], row) = (double.PositiveInfinity, double.NegativeInfinity, rowOf[column]);
            settledCount++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FreeTie(int first)
    {
        for (int j = first; j < rowOf.Length; j++)
        {
            if (rowOf[j] == None && distances[j] == distances[first]) return j;
        }

        return first;
    }
}
