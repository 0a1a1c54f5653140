using System.Runtime.CompilerServices;

namespace HotPot.Solvers.Coherent;

/// <summary>
/// The continuations of one step of the beam search, from which the heaviest are picked without sorting.
/// </summary>
internal sealed class Branches
{
    // A double's leading bits are its logarithm in quarter octaves. Anything lighter than 2⁻²⁰ of the heaviest is
    // dropped.
    private const int Shift = 50,
        Bins = 80,
        CellBits = 10;

    private (double Weight, int Parent, int Target)[] entries = new (double, int, int)[1024];
    private readonly (ulong Cell, double Leader, int Entry)[] cells = new (ulong, double, int)[1 << CellBits];
    private int count,
        step;

    public double Heaviest { get; private set; }

    /// <summary>A hash of the unit cell that a point lies in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Cell(double a, double b, double c) =>
        (ulong)double.ConvertToIntegerNative<long>(Math.Floor(a)) * 0x9E3779B97F4A7C15
        + (ulong)double.ConvertToIntegerNative<long>(Math.Floor(b)) * 0xC2B2AE3D27D4EB4F
        + (ulong)double.ConvertToIntegerNative<long>(Math.Floor(c)) * 0x165667B19E3779F9;

    public void Clear() => (count, Heaviest, step) = (0, 0, step + 1);

    /// <summary>Branches of one cell pool their weight under the heaviest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double weight, int parent, int target, ulong cell)
    {
        cell += (ulong)step * 0xD6E8FEB86659FD93;
        ref var slot = ref cells[cell >> (64 - CellBits)];
        if (slot.Cell != cell)
        {
            if (count == entries.Length)
                Array.Resize(ref entries, 2 * count);
            (slot, entries[count]) = ((cell, 0, count), default);
            count++;
        }

        ref var entry = ref entries[slot.Entry];
        if (weight > slot.Leader)
            (slot.Leader, entry.Parent, entry.Target) = (weight, parent, target);
        Heaviest = double.MaxNative(Heaviest, entry.Weight += weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<(double Weight, int Parent, int Target)> Best(int most)
    {
        long top = BitConverter.DoubleToInt64Bits(Heaviest) >> Shift;
        int BinOf(double weight) => (int)Math.Min(Bins, top - (BitConverter.DoubleToInt64Bits(weight) >> Shift));
        Span<int> histogram = stackalloc int[Bins + 1];
        foreach (var (weight, _, _) in entries.AsSpan(0, count))
            histogram[BinOf(weight)]++;
        int last = 0,
            room = most,
            kept = 0;
        for (; last < Bins - 1 && histogram[last] < room; last++)
            room -= histogram[last];
        foreach (var entry in entries.AsSpan(0, count))
        {
            int bin = BinOf(entry.Weight);
            entries[kept] = entry;
            kept += bin < last || (bin == last && room-- > 0) ? 1 : 0;
        }

        return entries.AsSpan(0, kept);
    }
}
