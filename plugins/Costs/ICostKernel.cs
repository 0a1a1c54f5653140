using System.Runtime.InteropServices;
using HotPot.Geometry.Vectors;

namespace HotPot.Costs;

/// <summary>A cost formula between one point of one side and consecutive points of the other.</summary>
internal interface ICostKernel
{
    /// <summary>
    /// Fills a whole number of vectors, for the other side's points from <paramref name="first"/> on.
    /// </summary>
    void FillLine<T, TLeft, TRight>(int point, int first, Span<double> line)
        where T : struct, IWide<T>
        where TLeft : struct, ILanes
        where TRight : struct, ILanes;
}

/// <summary>How one side's terms fill the lanes, so that one formula serves rows and columns.</summary>
internal interface ILanes
{
    static abstract bool AreMany { get; }
}

internal readonly struct OnePoint : ILanes
{
    public static bool AreMany => false;
}

internal readonly struct ManyPoints : ILanes
{
    public static bool AreMany => true;
}

/// <summary>
/// What a cost computes for each point of one side alone: an array for each term, with room to load a whole vector at
/// the last point.
/// </summary>
internal sealed class PointTerms(int points, int terms)
{
    private readonly int stride = points + Wide512.Count;
    private readonly double[] values = new double[terms * (points + Wide512.Count)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int point, params ReadOnlySpan<double> own)
    {
        for (int term = 0; term < own.Length; term++)
            values[term * stride + point] = own[term];
    }

    /// <summary>Checks the bounds once for a whole line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Line<TLanes> For<TLanes>(int point, int first, int length)
        where TLanes : struct, ILanes =>
        new(
            ref MemoryMarshal.GetReference(
                TLanes.AreMany
                    ? values.AsSpan(0, stride).Slice(first, length)
                    : values.AsSpan(0, stride).Slice(point, 1)
            ),
            stride
        );

    internal readonly ref struct Line<TLanes>(ref double start, nint stride)
        where TLanes : struct, ILanes
    {
        private readonly ref double start = ref start;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Read<T>(int term, nint offset)
            where T : struct, IWide<T> =>
            TLanes.AreMany
                ? T.Load(
                    MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref start, term * stride + offset), T.Count),
                    0
                )
                : Unsafe.Add(ref start, term * stride);
    }
}
