using System.Numerics;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>Which detections could be one, as a row of bits for each.</summary>
internal sealed class Adjacency(int count)
{
    public const int WordBits = 64;

    private readonly int words = count / WordBits + 1;
    private readonly ulong[] bits = new ulong[count * (count / WordBits + 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int a, int b)
    {
        bits[a * words + b / WordBits] |= 1UL << b;
        bits[b * words + a / WordBits] |= 1UL << a;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int a, int b) => (bits[a * words + b / WordBits] & (1UL << b)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasAll(int member, ReadOnlySpan<int> others)
    {
        foreach (int other in others)
        {
            if (!Has(member, other))
                return false;
        }

        return true;
    }

    /// <summary>Fills the list with those that are linked with all of a group, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> Common(ReadOnlySpan<int> group, List<int> found)
    {
        found.Clear();
        for (int word = 0; word < words; word++)
        {
            ulong common = ulong.MaxValue;
            foreach (int member in group)
                common &= bits[member * words + word];
            for (; common != 0; common &= common - 1)
                found.Add(word * WordBits + BitOperations.TrailingZeroCount(common));
        }

        return found;
    }

    /// <summary>The sets of two or more members that links connect, each in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int[]> Components()
    {
        List<int[]> parts = [];
        var isReached = new bool[count];
        List<int> part = [];
        List<int> linked = [];
        for (int first = 0; first < count; first++)
        {
            if (isReached[first])
                continue;
            part.Clear();
            part.Add(first);
            isReached[first] = true;
            for (int k = 0; k < part.Count; k++)
            {
                foreach (int member in Common([part[k]], linked))
                {
                    if (!isReached[member])
                        part.Add(member);
                    isReached[member] = true;
                }
            }

            part.Sort();
            if (part.Count > 1)
                parts.Add([.. part]);
        }

        return parts;
    }
}
