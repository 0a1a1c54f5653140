using System.Runtime.Intrinsics;
using static System.Numerics.BitOperations;

namespace HotPot.Geometry.Transport;

/// <summary>The vector loops of the exact solvers. Their results do not depend on the vector width.</summary>
internal static class Kernels
{
    /// <summary>Arrays that <see cref="Relax"/> walks are padded to a multiple of this.</summary>
    public const int Padding = 8;

    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public static int Padded(int count) => (count + Padding - 1) / Padding * Padding;

    public static double Min(ReadOnlySpan<double> values) =>
        Vector512.IsHardwareAccelerated ? Min<Wide512>(values) : Min<WidePortable>(values);

    /// <summary>least[j] = min(least[j], values[j] − offset).</summary>
    public static void MinInto(ReadOnlySpan<double> values, double offset, Span<double> least)
    {
        if (Vector512.IsHardwareAccelerated)
            MinInto<Wide512>(values, offset, least);
        else
            MinInto<WidePortable>(values, offset, least);
    }

    /// <summary>The least value that has <paramref name="rank"/> values at or below it. The length is padded.</summary>
    public static double Ranked(Span<double> values, int rank)
    {
        if (values.Length <= 128)
            return Vector512.IsHardwareAccelerated ? Ranked<Wide512>(values, rank) : Ranked<WidePortable>(values, rank);
        values.Sort();
        return values[rank - 1];
    }

    /// <summary>The indices j, in order, with costs[j] − prices[j] ≤ limit. Returns how many.</summary>
    public static int AtMost(ReadOnlySpan<double> costs, ReadOnlySpan<double> prices, double limit, Span<int> found) =>
        Vector512.IsHardwareAccelerated
            ? AtMost<Wide512>(costs, prices, limit, found)
            : AtMost<WidePortable>(costs, prices, limit, found);

    /// <summary>
    /// least[k] = the minimum of costs[j] − prices[j] over j ≡ k, modulo the length of <paramref name="least"/>. All
    /// lengths are padded.
    /// </summary>
    public static void ClassMinima(ReadOnlySpan<double> costs, ReadOnlySpan<double> prices, Span<double> least)
    {
        if (Vector512.IsHardwareAccelerated)
            ClassMinima<Wide512>(costs, prices, least);
        else
            ClassMinima<WidePortable>(costs, prices, least);
    }

    /// <summary>
    /// One step of Dijkstra's search: distances[j] = min(distances[j], costs[j] − prices[j] + offset), noting the row
    /// where that improves it. Returns the first nearest column, or −1 if none is reachable.
    /// </summary>
    public static int Relax(
        ReadOnlySpan<double> costs,
        ReadOnlySpan<double> prices,
        double offset,
        int row,
        Span<double> distances,
        Span<double> via
    ) =>
        Vector512.IsHardwareAccelerated
            ? Relax<Wide512>(costs, prices, offset, row, distances, via)
            : Relax<WidePortable>(costs, prices, offset, row, distances, via);

    [MethodImpl(Hot)]
    private static int Relax<T>(
        ReadOnlySpan<double> costs,
        ReadOnlySpan<double> prices,
        double offset,
        int row,
        Span<double> distances,
        Span<double> via
    )
        where T : struct, IWide<T>
    {
        T shift = offset;
        T from = row;
        T nearest = double.PositiveInfinity;
        for (int j = 0; j <= distances.Length - T.Count; j += T.Count)
        {
            T known = T.Load(distances, j);
            T offered = T.Load(costs, j) - T.Load(prices, j) + shift;
            T better = offered < known;
            T distance = T.Select(better, offered, known);
            distance.Store(distances, j);
            T.Select(better, from, T.Load(via, j)).Store(via, j);
            nearest = T.Min(nearest, distance);
        }

        double least = nearest.Least();
        if (double.IsPositiveInfinity(least))
            return -1;
        T target = least;
        for (int j = 0; ; j += T.Count)
        {
            int lane = TrailingZeroCount(~(T.Load(distances, j) > target).Bits());
            if (lane < T.Count)
                return j + lane;
        }
    }

    [MethodImpl(Hot)]
    private static double Min<T>(ReadOnlySpan<double> values)
        where T : struct, IWide<T>
    {
        T lanes = double.PositiveInfinity;
        int j = 0;
        for (; j <= values.Length - T.Count; j += T.Count)
            lanes = T.Min(lanes, T.Load(values, j));
        double least = lanes.Least();
        for (; j < values.Length; j++)
            least = double.MinNative(least, values[j]);
        return least;
    }

    [MethodImpl(Hot)]
    private static void MinInto<T>(ReadOnlySpan<double> values, double offset, Span<double> least)
        where T : struct, IWide<T>
    {
        int j = 0;
        for (; j <= values.Length - T.Count; j += T.Count)
            T.Min(T.Load(least, j), T.Load(values, j) - offset).Store(least, j);
        for (; j < values.Length; j++)
            least[j] = double.MinNative(least[j], values[j] - offset);
    }

    [MethodImpl(Hot)]
    private static double Ranked<T>(ReadOnlySpan<double> values, int rank)
        where T : struct, IWide<T>
    {
        // Counting is quadratic, but has no branch to mispredict.
        T least = double.PositiveInfinity;
        T one = 1;
        for (int j = 0; j < values.Length; j += T.Count)
        {
            T own = T.Load(values, j);
            T above = 0;
            foreach (double value in values)
                above += (own < value) & one;
            least = T.Min(least, T.Select(above > values.Length - rank, least, own));
        }

        return least.Least();
    }

    [MethodImpl(Hot)]
    private static int AtMost<T>(ReadOnlySpan<double> costs, ReadOnlySpan<double> prices, double limit, Span<int> found)
        where T : struct, IWide<T>
    {
        int count = 0;
        T above = Math.BitIncrement(limit);
        for (int j = 0; j <= costs.Length - T.Count; j += T.Count)
        {
            for (uint bits = (T.Load(costs, j) - T.Load(prices, j) < above).Bits(); bits != 0; bits &= bits - 1)
            {
                found[count] = j + TrailingZeroCount(bits);
                count++;
            }
        }

        return count;
    }

    [MethodImpl(Hot)]
    private static void ClassMinima<T>(ReadOnlySpan<double> costs, ReadOnlySpan<double> prices, Span<double> least)
        where T : struct, IWide<T>
    {
        for (int k = 0; k < least.Length; k += T.Count)
        {
            T lanes = double.PositiveInfinity;
            for (int j = k; j < costs.Length; j += least.Length)
                lanes = T.Min(lanes, T.Load(costs, j) - T.Load(prices, j));
            lanes.Store(least, k);
        }
    }
}
