namespace HotPot.Solvers.Coherent.Search;

/// <summary>A partial matching of the last step, continued with a target or with none.</summary>
internal record struct Branch(double Weight, int Parent, int Target);

/// <summary>
/// The continuations of one step of the beam search, from which the heaviest are picked without sorting.
/// </summary>
internal sealed class Branches
{
    // A double's leading bits are its logarithm in quarter octaves. Anything lighter than 2⁻²⁰ of the heaviest is
    // dropped.
    private const int Shift = 50;
    private const int Bins = 80;

    // The hash table has 2¹⁰ slots. A collision only costs a merger.
    private const int SlotBits = 10;

    // 2⁶⁴ over the golden ratio, for Fibonacci hashing.
    public const ulong Golden = 0x9E3779B97F4A7C15;

    private readonly (ulong Cell, double Leader, int Entry)[] slots = new (ulong, double, int)[1 << SlotBits];
    private Branch[] entries = new Branch[1 << SlotBits];
    private int count;
    private int step;

    public double Heaviest { get; private set; }

    /// <summary>A hash of the unit cell that a point lies in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Cell(double a, double b, double c) =>
        ((Floor(a) * Golden + Floor(b)) * Golden + Floor(c)) * Golden;

    public void Clear()
    {
        count = 0;
        Heaviest = 0;
        step++;
    }

    /// <summary>Branches of one cell pool their weight under the heaviest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Branch branch, ulong cell)
    {
        // The step is part of the key, so that the slots need no clearing.
        cell = (cell + (ulong)step) * Golden;
        ref var slot = ref slots[cell >> (64 - SlotBits)];
        if (slot.Cell != cell)
        {
            if (count == entries.Length)
                Array.Resize(ref entries, 2 * count);
            slot = (cell, Leader: 0, Entry: count);
            entries[count] = default;
            count++;
        }

        ref var entry = ref entries[slot.Entry];
        double pooled = entry.Weight + branch.Weight;
        if (branch.Weight > slot.Leader)
        {
            slot.Leader = branch.Weight;
            entry = branch;
        }

        entry.Weight = pooled;
        Heaviest = double.MaxNative(Heaviest, pooled);
    }

    /// <summary>All of the heavier bins, and of the last bin as many as there is room for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Branch> Best(int most)
    {
        long top = BitConverter.DoubleToInt64Bits(Heaviest) >> Shift;
        int BinOf(double weight) => (int)Math.Min(Bins, top - (BitConverter.DoubleToInt64Bits(weight) >> Shift));
        Span<int> histogram = stackalloc int[Bins + 1];
        foreach (var entry in entries.AsSpan(0, count))
            histogram[BinOf(entry.Weight)]++;

        int lastBin = 0;
        int room = most;
        while (lastBin < Bins - 1 && histogram[lastBin] < room)
        {
            room -= histogram[lastBin];
            lastBin++;
        }

        // Without branches, which the processor could not predict here.
        int kept = 0;
        foreach (var entry in entries.AsSpan(0, count))
        {
            int bin = BinOf(entry.Weight);
            entries[kept] = entry;
            kept += bin < lastBin || (bin == lastBin && room > 0) ? 1 : 0;
            room -= bin == lastBin ? 1 : 0;
        }

        return entries.AsSpan(0, kept);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Floor(double value) => (ulong)double.ConvertToIntegerNative<long>(Math.Floor(value));
}
