using System.Numerics;
using System.Runtime.CompilerServices;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// Lists every group of a part, and finds the best choice by dynamic programming over the sets of members that are
/// left: the first of them is alone, or in one of its groups.
/// </summary>
internal sealed class ExactPacking
{
    private const int MostMembers = 64;

    // For each group that may be tried. It bounds the time where pairs alone link a long chain.
    private const int StatesEachGroup = 50;

    private readonly List<(ulong Set, Party Party)>[] byFirst;
    private readonly Dictionary<ulong, (double Worth, int Choice)> best = [];
    private readonly long mostStates;
    private readonly double[] shares;

    private ExactPacking(int members, int mostTried)
    {
        byFirst = [.. Enumerable.Range(0, members).Select(_ => new List<(ulong, Party)>())];
        mostStates = (long)StatesEachGroup * mostTried;
        shares = new double[members];
    }

    /// <summary>Null for a part that is too large.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Party>? Solve(Crowd crowd, int[] part, int mostTried)
    {
        if (part.Length > MostMembers || GroupsIn(crowd.Links, part, mostTried) is not { } sets)
            return null;
        var packing = new ExactPacking(part.Length, mostTried);
        foreach (ulong set in sets)
        {
            var members = new int[BitOperations.PopCount(set)];
            ulong rest = set;
            foreach (ref int member in members.AsSpan())
            {
                member = part[BitOperations.TrailingZeroCount(rest)];
                rest &= rest - 1;
            }

            double worth = crowd.Worth(members);
            if (worth > 0)
                packing.Add(set, new(members, worth));
        }

        return packing.Choose(ulong.MaxValue >> (MostMembers - part.Length));
    }

    // Each set of linked members is grown by the members after its last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<ulong>? GroupsIn(Links links, int[] part, int most)
    {
        var later = new ulong[part.Length];
        List<(ulong Set, ulong Open)> grown = [];
        for (int a = 0; a < part.Length; a++)
        {
            for (int b = a + 1; b < part.Length; b++)
                later[a] |= links.Has(part[a], part[b]) ? 1UL << b : 0;
            grown.Add((1UL << a, later[a]));
        }

        List<ulong> sets = [];
        for (int k = 0; k < grown.Count && sets.Count <= most; k++)
        {
            for (ulong open = grown[k].Open; open != 0; open &= open - 1)
            {
                int next = BitOperations.TrailingZeroCount(open);
                sets.Add(grown[k].Set | 1UL << next);
                grown.Add((sets[^1], open & later[next]));
            }
        }

        return sets.Count <= most ? sets : null;
    }

    private void Add(ulong set, Party party)
    {
        byFirst[BitOperations.TrailingZeroCount(set)].Add((set, party));
        for (; set != 0; set &= set - 1)
        {
            ref double share = ref shares[BitOperations.TrailingZeroCount(set)];
            share = Math.Max(share, party.Worth / party.Members.Length);
        }
    }

    private List<Party>? Choose(ulong left)
    {
        Best(left);
        if (best.Count > mostStates)
            return null;
        List<Party> chosen = [];
        while (left != 0)
        {
            int choice = best[left].Choice;
            var groups = byFirst[BitOperations.TrailingZeroCount(left)];
            left &= choice < 0 ? left - 1 : ~groups[choice].Set;
            if (choice >= 0)
                chosen.Add(groups[choice].Party);
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Best(ulong left)
    {
        if (left == 0 || best.Count > mostStates)
            return 0;
        if (best.TryGetValue(left, out var known))
            return known.Worth;
        (double Worth, int Choice) found = (0, -1);
        var groups = byFirst[BitOperations.TrailingZeroCount(left)];

        // The largest groups come last in the list.
        for (int k = groups.Count - 1; k >= 0; k--)
        {
            var (set, party) = groups[k];
            ulong rest = left & ~set;

            bool canWin = (set & left) == set && party.Worth + Bound(rest) > found.Worth;
            double worth = canWin ? party.Worth + Best(rest) : 0;
            if (worth > found.Worth)
                found = (worth, k);
        }

        ulong others = left & (left - 1);
        if (Bound(others) >= found.Worth && Best(others) >= found.Worth)
            found = (Best(others), -1);
        best[left] = found;
        return found.Worth;
    }

    // Each member can bring at most its share of the best group that it is in.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Bound(ulong left)
    {
        double sum = 0;
        for (; left != 0; left &= left - 1)
            sum += shares[BitOperations.TrailingZeroCount(left)];
        return sum;
    }
}
