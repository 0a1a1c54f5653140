using System.Numerics;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// Lists every clique of a component, and finds the best choice by dynamic programming over the sets of members that
/// are left: the first of them is alone, or in one of its groups.
/// </summary>
internal sealed class ExactSetPacking
{
    private readonly List<(ulong Set, Clique Clique)>[] byFirst;
    private readonly Dictionary<ulong, (double LogRatio, int Choice)> best = [];
    private readonly long mostStates;
    private readonly double[] shares;

    private ExactSetPacking(int members, int mostTried)
    {
        byFirst = [.. Enumerable.Range(0, members).Select(_ => new List<(ulong, Clique)>())];
        // This bounds the time where pairs alone link a long chain.
        mostStates = (long)mostTried * mostTried;
        shares = new double[members];
    }

    /// <summary>Null for a component that is too large.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Clique>? Solve(AssociationGraph graph, int[] component, int mostTried)
    {
        if (component.Length > Adjacency.WordBits || GroupsIn(graph.Adjacency, component, mostTried) is not { } sets)
            return null;
        var packing = new ExactSetPacking(component.Length, mostTried);
        foreach (ulong set in sets)
        {
            var members = new int[BitOperations.PopCount(set)];
            ulong rest = set;
            foreach (ref int member in members.AsSpan())
            {
                member = component[BitOperations.TrailingZeroCount(rest)];
                rest &= rest - 1;
            }

            double logRatio = graph.LogRatio(members);
            if (logRatio > 0)
                packing.Add(set, new(members, logRatio));
        }

        return packing.Choose(ulong.MaxValue >> (Adjacency.WordBits - component.Length));
    }

    // Each set of linked members is grown by the members after its last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<ulong>? GroupsIn(Adjacency adjacency, int[] component, int most)
    {
        var later = new ulong[component.Length];
        List<(ulong Set, ulong Open)> grown = [];
        for (int a = 0; a < component.Length; a++)
        {
            for (int b = a + 1; b < component.Length; b++)
                later[a] |= adjacency.Has(component[a], component[b]) ? 1UL << b : 0;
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

    private void Add(ulong set, Clique clique)
    {
        byFirst[BitOperations.TrailingZeroCount(set)].Add((set, clique));
        for (; set != 0; set &= set - 1)
        {
            ref double share = ref shares[BitOperations.TrailingZeroCount(set)];
            share = Math.Max(share, clique.LogRatio / clique.Members.Length);
        }
    }

    private List<Clique>? Choose(ulong left)
    {
        Best(left);
        if (best.Count > mostStates)
            return null;
        List<Clique> chosen = [];
        while (left != 0)
        {
            int choice = best[left].Choice;
            var groups = byFirst[BitOperations.TrailingZeroCount(left)];
            left &= choice < 0 ? left - 1 : ~groups[choice].Set;
            if (choice >= 0)
                chosen.Add(groups[choice].Clique);
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Best(ulong left)
    {
        if (left == 0 || best.Count > mostStates)
            return 0;
        if (best.TryGetValue(left, out var known))
            return known.LogRatio;
        (double LogRatio, int Choice) found = (0, -1);
        var groups = byFirst[BitOperations.TrailingZeroCount(left)];

        // The largest groups come last in the list.
        for (int k = groups.Count - 1; k >= 0; k--)
        {
            var (set, clique) = groups[k];
            ulong rest = left & ~set;

            bool canWin = (set & left) == set && clique.LogRatio + Bound(rest) > found.LogRatio;
            double logRatio = canWin ? clique.LogRatio + Best(rest) : 0;
            if (logRatio > found.LogRatio)
                found = (logRatio, k);
        }

        ulong others = left & (left - 1);
        if (Bound(others) >= found.LogRatio && Best(others) >= found.LogRatio)
            found = (Best(others), -1);
        best[left] = found;
        return found.LogRatio;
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
