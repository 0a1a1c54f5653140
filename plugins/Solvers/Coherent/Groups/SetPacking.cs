namespace HotPot.Solvers.Coherent.Groups;

/// <summary>Detections that are one object, in order.</summary>
internal sealed record Clique(int[] Members, double LogRatio);

/// <summary>
/// Weighted set packing, or partial multimarginal transport with whole masses: the disjoint cliques of the greatest
/// total log-likelihood ratio, where a lone detection has 0. Small connected components are solved exactly, and the
/// rest by a heuristic.
/// </summary>
internal static class SetPacking
{
    /// <returns>In the order of their first members.</returns>
    public static List<Clique> Solve(AssociationGraph graph)
    {
        List<Clique> cliques = [];
        List<int> rest = [];
        foreach (int[] component in graph.Adjacency.Components())
        {
            if (Whole(graph, component) is { } whole)
                cliques.Add(whole);
            else if (ExactSetPacking.Solve(graph, component, Tuning.Groups.MostCliques) is { } exact)
                cliques.AddRange(exact);
            else
                rest.AddRange(component);
        }

        if (rest.Count > 0)
            cliques.AddRange(new GreedySetPacking(graph).Solve(rest));
        cliques.Sort((a, b) => a.Members[0] - b.Members[0]);
        return cliques;
    }

    /// <summary>
    /// 1 / (1 + the odds that a member belongs to no group, or that a rival of its view belongs in its place).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Confidence(AssociationGraph graph, Clique clique)
    {
        double against = Math.Exp(-clique.LogRatio / (clique.Members.Length - 1));
        List<int> rivals = [];
        Span<int> changed = stackalloc int[clique.Members.Length];
        for (int k = 0; k < changed.Length; k++)
        {
            int own = clique.Members[k];
            clique.Members.CopyTo(changed);
            changed[k] = changed[^1];
            foreach (int rival in graph.Adjacency.Common(changed[..^1], rivals))
            {
                changed[^1] = rival;

                // A rival that fits better is needed in another group, and so has no more than even odds.
                if (rival != own && graph.Members[rival].View == graph.Members[own].View)
                    against += Math.Exp(Math.Min(0, graph.LogRatio(changed) - clique.LogRatio));
            }
        }

        return 1 / (1 + against);
    }

    // Any other choice within one group gains at most what that group has without one member.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Clique? Whole(AssociationGraph graph, int[] component)
    {
        for (int k = 1; k < component.Length; k++)
        {
            if (!graph.Adjacency.HasAll(component[k], component.AsSpan(0, k)))
                return null;
        }

        double logRatio = graph.LogRatio(component);
        return logRatio > AssociationGraph.BestLogRatio(component.Length - 1) ? new(component, logRatio) : null;
    }
}
