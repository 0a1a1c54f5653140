using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HotPot.Solvers.Exact;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// For a large crowd. Each linked pair is grown into a group, and the best groups are taken first. Then each view in
/// turn gives up its members, which an exact assignment hands out again.
/// </summary>
internal sealed class GreedyPacking(Crowd crowd)
{
    // A group that nearly all views see, with this share of the worth that it could have, is taken at once.
    private const int LeastPlain = 4;
    private const double PlainViews = 0.8;
    private const double PlainWorth = 0.8;

    private readonly bool[] isTaken = new bool[crowd.Members.Length];
    private readonly List<Party> chosen = [];

    // Reused between calls.
    private readonly List<int> linked = [];
    private readonly List<double> losses = [];

    public List<Party> Solve(List<int> members)
    {
        var byView = members.Order().GroupBy(member => crowd.Members[member].View, (_, own) => own.ToArray()).ToList();
        TakeBestFirst(Candidates(members, byView.Count));
        chosen.AddRange(members.Where(member => !isTaken[member]).Select(member => new Party([member], 0)));
        byView.ForEach(Reassign);
        return chosen.FindAll(party => party.Members.Length > 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PriorityQueue<Party, double> Candidates(List<int> members, int views)
    {
        PriorityQueue<Party, double> candidates = new();
        var grownTogether = new Links(crowd.Members.Length);
        List<int> partners = [];
        foreach (int a in members)
        {
            foreach (int b in crowd.Links.Common([a], partners))
            {
                if (b < a || isTaken[a] || isTaken[b] || grownTogether.Has(a, b))
                    continue;
                var party = Grown([a, b]);
                int size = party.Members.Length;
                bool isLarge = size >= Math.Max(LeastPlain, PlainViews * views);
                if (isLarge && party.Worth > PlainWorth * Crowd.BestWorth(size))
                    Take(party);
                else if (party.Worth > 0)
                    candidates.Enqueue(party, -party.Worth);
                for (int k = 0; k < size * size; k++)
                    grownTogether.Add(party.Members[k / size], party.Members[k % size]);
            }
        }

        return candidates;
    }

    // What is left of a group whose members are taken grows again.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeBestFirst(PriorityQueue<Party, double> candidates)
    {
        while (candidates.TryDequeue(out var party, out _))
        {
            int[] free = Array.FindAll(party.Members, member => !isTaken[member]);
            if (free.Length == party.Members.Length)
                Take(party);
            else if (free.Length > 1 && Grown(free) is { Worth: > 0 } rest)
                candidates.Enqueue(rest, -rest.Worth);
        }
    }

    private void Take(Party party)
    {
        chosen.Add(party);
        foreach (int member in party.Members)
            isTaken[member] = true;
    }

    // Free members are tried in the order of how well they fit the seed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Party Grown(ReadOnlySpan<int> seed)
    {
        Span<int> group = stackalloc int[CameraRig.MostCameras + 1];
        seed.CopyTo(group);
        int size = seed.Length;
        double worth = crowd.Worth(seed);
        losses.Clear();
        foreach (int member in crowd.Links.Common(seed, linked))
        {
            group[size] = member;
            losses.Add(isTaken[member] ? 0 : worth - crowd.Worth(group[..(size + 1)]));
        }

        CollectionsMarshal.AsSpan(losses).Sort(CollectionsMarshal.AsSpan(linked));
        for (int k = 0; k < linked.Count && losses[k] < 0; k++)
        {
            group[size] = linked[k];
            if (!crowd.Links.HasAll(linked[k], group[..size]))
                continue;
            double larger = size == seed.Length ? worth - losses[k] : crowd.Worth(group[..(size + 1)]);
            if (larger <= worth)
                continue;
            worth = larger;
            size++;
        }

        group[..size].Sort();
        return new([.. group[..size]], worth);
    }

    // The total never falls, since the choice as it stands is among those of the assignment.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reassign(int[] ofView)
    {
        int view = crowd.Members[ofView[0]].View;
        List<Party> rests = [.. chosen.Select(party => Without(party, view)).Where(rest => rest.Members.Length > 0)];
        var costs = new double[rests.Count * ofView.Length];
        for (int row = 0; row < rests.Count; row++)
        {
            foreach (int member in crowd.Links.Common(rests[row].Members, linked))
            {
                if (crowd.Members[member].View == view)
                    costs[row * ofView.Length + Array.BinarySearch(ofView, member)] = Math.Min(
                        0,
                        Math.Max(0, rests[row].Worth) - crowd.Worth([.. rests[row].Members, member])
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
            rests[row] = new(members, Math.Max(0, rests[row].Worth) - cost);
            isAssigned[column] = true;
        }

        chosen.Clear();
        foreach (var party in rests)
            chosen.AddRange(party.Worth < 0 ? party.Members.Select(member => new Party([member], 0)) : [party]);
        chosen.AddRange(ofView.Where((_, column) => !isAssigned[column]).Select(member => new Party([member], 0)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Party Without(Party party, int view)
    {
        for (int k = 0; k < party.Members.Length; k++)
        {
            if (crowd.Members[party.Members[k]].View != view)
                continue;
            int[] others = [.. party.Members.AsSpan(0, k), .. party.Members.AsSpan(k + 1)];
            return new(others, crowd.Worth(others));
        }

        return party;
    }
}
