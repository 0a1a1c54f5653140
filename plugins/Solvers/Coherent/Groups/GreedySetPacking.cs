using System.Runtime.InteropServices;
using HotPot.Geometry.Transport;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// A heuristic for set packing. Each linked pair is grown into a group, and the best groups are taken first. Then each
/// view in turn gives up its members, which an exact assignment hands out again.
/// </summary>
internal sealed class GreedySetPacking(AssociationGraph graph)
{
    private readonly bool[] isTaken = new bool[graph.Members.Length];
    private readonly List<Clique> chosen = [];

    // Reused between calls.
    private readonly List<int> linked = [];
    private readonly List<double> losses = [];

    public List<Clique> Solve(List<int> members)
    {
        var byView = members.Order().GroupBy(member => graph.Members[member].View, (_, own) => own.ToArray()).ToList();
        TakeBestFirst(Candidates(members, byView.Count));
        chosen.AddRange(members.Where(member => !isTaken[member]).Select(member => new Clique([member], 0)));
        byView.ForEach(Reassign);
        return chosen.FindAll(clique => clique.Members.Length > 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PriorityQueue<Clique, double> Candidates(List<int> members, int views)
    {
        PriorityQueue<Clique, double> candidates = new();
        var grownTogether = new Adjacency(graph.Members.Length);
        List<int> partners = [];
        foreach (int a in members)
        {
            foreach (int b in graph.Adjacency.Common([a], partners))
            {
                if (b < a || isTaken[a] || isTaken[b] || grownTogether.Has(a, b))
                    continue;
                var clique = Grown([a, b]);
                int size = clique.Members.Length;
                bool isLarge = size > 2 && size >= Tuning.Groups.ClearShare * views;
                if (isLarge && clique.LogRatio > Tuning.Groups.ClearShare * AssociationGraph.BestLogRatio(size))
                    Take(clique);
                else if (clique.LogRatio > 0)
                    candidates.Enqueue(clique, -clique.LogRatio);
                for (int k = 0; k < size * size; k++)
                    grownTogether.Add(clique.Members[k / size], clique.Members[k % size]);
            }
        }

        return candidates;
    }

    // What is left of a group whose members are taken grows again.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeBestFirst(PriorityQueue<Clique, double> candidates)
    {
        while (candidates.TryDequeue(out var clique, out _))
        {
            int[] free = Array.FindAll(clique.Members, member => !isTaken[member]);
            if (free.Length == clique.Members.Length)
                Take(clique);
            else if (free.Length > 1 && Grown(free) is { LogRatio: > 0 } rest)
                candidates.Enqueue(rest, -rest.LogRatio);
        }
    }

    private void Take(Clique clique)
    {
        chosen.Add(clique);
        foreach (int member in clique.Members)
            isTaken[member] = true;
    }

    // Free members are tried in the order of how well they fit the seed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Clique Grown(ReadOnlySpan<int> seed)
    {
        Span<int> group = stackalloc int[CameraRig.MostCameras + 1];
        seed.CopyTo(group);
        int size = seed.Length;
        double logRatio = graph.LogRatio(seed);
        losses.Clear();
        foreach (int member in graph.Adjacency.Common(seed, linked))
        {
            group[size] = member;
            losses.Add(isTaken[member] ? 0 : logRatio - graph.LogRatio(group[..(size + 1)]));
        }

        CollectionsMarshal.AsSpan(losses).Sort(CollectionsMarshal.AsSpan(linked));
        for (int k = 0; k < linked.Count && losses[k] < 0; k++)
        {
            group[size] = linked[k];
            if (!graph.Adjacency.HasAll(linked[k], group[..size]))
                continue;
            double larger = size == seed.Length ? logRatio - losses[k] : graph.LogRatio(group[..(size + 1)]);
            if (larger <= logRatio)
                continue;
            logRatio = larger;
            size++;
        }

        group[..size].Sort();
        return new([.. group[..size]], logRatio);
    }

    // The total never falls, since the choice as it stands is among those of the assignment.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reassign(int[] ofView)
    {
        int view = graph.Members[ofView[0]].View;
        List<Clique> rests = [.. chosen.Select(clique => Without(clique, view)).Where(rest => rest.Members.Length > 0)];
        var costs = new double[rests.Count * ofView.Length];
        for (int row = 0; row < rests.Count; row++)
        {
            foreach (int member in graph.Adjacency.Common(rests[row].Members, linked))
            {
                if (graph.Members[member].View == view)
                    costs[row * ofView.Length + Array.BinarySearch(ofView, member)] = Math.Min(
                        0,
                        Math.Max(0, rests[row].LogRatio) - graph.LogRatio([.. rests[row].Members, member])
                    );
            }
        }

        var isAssigned = new bool[ofView.Length];
        foreach (var (row, column, cost, _) in Assignment.Solve(CostMatrix.Of(rests.Count, ofView.Length, costs)))
        {
            if (cost >= 0)
                continue;
            int[] members = [.. rests[row].Members, ofView[column]];
            Array.Sort(members);
            rests[row] = new(members, Math.Max(0, rests[row].LogRatio) - cost);
            isAssigned[column] = true;
        }

        chosen.Clear();
        foreach (var clique in rests)
            chosen.AddRange(clique.LogRatio < 0 ? clique.Members.Select(member => new Clique([member], 0)) : [clique]);
        chosen.AddRange(ofView.Where((_, column) => !isAssigned[column]).Select(member => new Clique([member], 0)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Clique Without(Clique clique, int view)
    {
        for (int k = 0; k < clique.Members.Length; k++)
        {
            if (graph.Members[clique.Members[k]].View != view)
                continue;
            int[] others = [.. clique.Members.AsSpan(0, k), .. clique.Members.AsSpan(k + 1)];
            return new(others, graph.LogRatio(others));
        }

        return clique;
    }
}
