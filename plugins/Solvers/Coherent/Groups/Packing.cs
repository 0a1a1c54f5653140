using System.Runtime.CompilerServices;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>Members of a crowd that are one object, in order.</summary>
internal sealed record Party(int[] Members, double Worth);

/// <summary>
/// Partial multimarginal transport with whole masses: the disjoint groups of the greatest total worth, where staying
/// alone is worth 0. Parts of the crowd that no link connects are solved apart.
/// </summary>
internal static class Packing
{
    // Each costs a triangulation.
    private const int MostGroupsTried = 100;

    /// <returns>In the order of their first members.</returns>
    public static List<Party> Solve(Crowd crowd, int mostTried = MostGroupsTried)
    {
        List<Party> parties = [];
        List<int> large = [];
        foreach (int[] part in crowd.Links.Parts())
        {
            if (Whole(crowd, part) is { } whole)
                parties.Add(whole);
            else if (ExactPacking.Solve(crowd, part, mostTried) is { } exact)
                parties.AddRange(exact);
            else
                large.AddRange(part);
        }

        if (large.Count > 0)
            parties.AddRange(new GreedyPacking(crowd).Solve(large));
        parties.Sort((a, b) => a.Members[0] - b.Members[0]);
        return parties;
    }

    /// <summary>
    /// The logistic function of the least that any member adds, or that it has over a rival of its view.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Confidence(Crowd crowd, Party party)
    {
        double margin = party.Worth / (party.Members.Length - 1);
        List<int> rivals = [];
        Span<int> changed = stackalloc int[party.Members.Length];
        for (int k = 0; k < changed.Length; k++)
        {
            int own = party.Members[k];
            party.Members.CopyTo(changed);
            changed[k] = changed[^1];
            foreach (int rival in crowd.Links.Common(changed[..^1], rivals))
            {
                changed[^1] = rival;
                if (rival != own && crowd.Members[rival].View == crowd.Members[own].View)
                    margin = Math.Min(margin, party.Worth - crowd.Worth(changed));
            }
        }

        // A rival that fits better is needed in another group, and leaves this one an even chance.
        return Robust.Logistic(Math.Max(margin, 0));
    }

    // Any other choice within one group gains at most what that group has without one member.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Party? Whole(Crowd crowd, int[] part)
    {
        for (int k = 1; k < part.Length; k++)
        {
            if (!crowd.Links.HasAll(part[k], part.AsSpan(0, k)))
                return null;
        }

        double worth = crowd.Worth(part);
        return worth > Crowd.BestWorth(part.Length - 1) ? new(part, worth) : null;
    }
}
