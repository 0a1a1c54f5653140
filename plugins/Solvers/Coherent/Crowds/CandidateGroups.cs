using System.Runtime.InteropServices;

namespace HotPot.Solvers.Coherent.Crowds;

/// <summary>A group of single points.</summary>
/// <param name="Points">For each view, its point or <see cref="Group.Unseen"/>.</param>
internal readonly record struct PointGroup(int[] Points, double Probability)
{
    /// <summary>
    /// Groups that share several points form loops, round which belief propagation counts evidence again. Pairs form
    /// none so short. So the log-odds of larger groups are halved.
    /// </summary>
    public double Confidence => Size > 2 ? 1 / (1 + Math.Sqrt(1 / Probability - 1)) : Probability;

    private int Size => Points.Length - Points.Count(Group.Unseen);
}

/// <summary>Groups with their odds, and the probabilities that follow when no point may be in two.</summary>
/// <param name="counts">The number of points in each view.</param>
internal sealed class CandidateGroups(int[] counts)
{
    // The points of all views are numbered through.
    private readonly int[] firstOfView = [.. counts.Select((_, view) => counts.Take(view).Sum())];
    private readonly List<int> members = [];
    private readonly List<int> starts = [0];
    private readonly List<double> odds = [];
    private readonly HashSet<ulong> known = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> points, double ownOdds)
    {
        // Only one seed gives a pair, but several give a larger group.
        if (
            !(ownOdds > Tuning.Common.OutlierShare)
            || (points.Length - points.Count(Group.Unseen) > 2 && !known.Add(HashOf(points)))
        )
            return;
        for (int view = 0; view < points.Length; view++)
        {
            if (points[view] != Group.Unseen)
                members.Add(firstOfView[view] + points[view]);
        }

        starts.Add(members.Count);
        odds.Add(ownOdds);
    }

    /// <summary>Those that are not unlikely, the likeliest first. They may share points.</summary>
    public List<PointGroup> Likeliest()
    {
        double[] probabilities = Propagate();
        var likely = Enumerable.Range(0, odds.Count).Where(group => probabilities[group] > Tuning.Search.Negligible);
        return
        [
            .. likely
                .OrderByDescending(group => probabilities[group])
                .Select(group => new PointGroup(PointsOf(group), probabilities[group])),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong HashOf(ReadOnlySpan<int> points)
    {
        ulong hash = 0;
        foreach (int point in points)
            hash = (hash + (ulong)point + 2) * Search.Branches.Golden;
        return hash;
    }

    private int[] PointsOf(int group)
    {
        int[] points = [.. counts.Select(_ => Group.Unseen)];
        foreach (int member in members[starts[group]..starts[group + 1]])
        {
            int view = Array.FindLastIndex(firstOfView, first => first <= member);
            points[view] = member - firstOfView[view];
        }

        return points;
    }

    // Belief propagation: a group bids for each member its odds, discounted by the other bids on its other members.
    // Going only half of the way, on a logarithmic scale, keeps the bids from oscillating.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Propagate()
    {
        var all = CollectionsMarshal.AsSpan(members);
        var bids = new double[all.Length];
        Array.Fill(bids, 1);
        var demand = new double[counts.Sum()];
        var probabilities = new double[odds.Count];
        Span<double> rivals = stackalloc double[counts.Length];
        for (int round = 0; round < Tuning.Crowds.PropagationRounds; round++)
        {
            for (int group = 0; group < probabilities.Length; group++)
            {
                int first = starts[group];
                int size = starts[group + 1] - first;
                double discounted = odds[group];
                for (int k = 0; k < size; k++)
                {
                    rivals[k] = 1 + double.MaxNative(0, demand[all[first + k]] - bids[first + k]);
                    discounted /= rivals[k];
                }

                probabilities[group] = discounted / (1 + discounted);
                for (int k = 0; k < size; k++)
                {
                    bids[first + k] = Math.Sqrt(discounted * rivals[k] * bids[first + k]);
                }
            }

            Array.Clear(demand);
            for (int k = 0; k < all.Length; k++)
                demand[all[k]] += bids[k];
        }

        return probabilities;
    }
}
