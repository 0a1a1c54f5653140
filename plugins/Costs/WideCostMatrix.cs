using System.Runtime.Intrinsics;
using HotPot.Geometry.Vectors;

namespace HotPot.Costs;

/// <summary>Fills blocks with a kernel at the widest accelerated vector width.</summary>
internal sealed class WideCostMatrix<TKernel>(int height, int width, TKernel kernel) : CostMatrix(height, width)
    where TKernel : struct, ICostKernel
{
    private readonly TKernel kernel = kernel;

    public override void Fill(IndexRange rows, IndexRange columns, Span<double> block)
    {
        if (Vector512.IsHardwareAccelerated)
            Fill<Wide512, OnePoint, ManyPoints>(rows, columns, block);
        else
            Fill<WidePortable, OnePoint, ManyPoints>(rows, columns, block);
    }

    public override void FillTransposed(IndexRange rows, IndexRange columns, Span<double> block)
    {
        if (Vector512.IsHardwareAccelerated)
            Fill<Wide512, ManyPoints, OnePoint>(columns, rows, block);
        else
            Fill<WidePortable, ManyPoints, OnePoint>(columns, rows, block);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill<T, TLeft, TRight>(IndexRange lines, IndexRange along, Span<double> block)
        where T : struct, IWide<T>
        where TLeft : struct, ILanes
        where TRight : struct, ILanes
    {
        Span<double> tail = stackalloc double[T.Count];
        for (int i = 0; i < lines.Count; i++)
        {
            var line = block.Slice(i * along.Count, along.Count);
            int whole = line.Length - line.Length % T.Count;
            kernel.FillLine<T, TLeft, TRight>(lines.Start + i, along.Start, line[..whole]);
            if (whole == line.Length)
                continue;
            kernel.FillLine<T, TLeft, TRight>(lines.Start + i, along.Start + whole, tail);
            tail[..(line.Length - whole)].CopyTo(line[whole..]);
        }
    }
}
