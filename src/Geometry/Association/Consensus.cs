namespace HotPot.Geometry.Association;

/// <summary>That two items of different views are one.</summary>
internal readonly record struct Vote(int First, int Second, double Weight);

/// <summary>Items of different views that are one.</summary>
/// <param name="Support">The mean weight of the votes among them, where a vote that was not given counts as 0.</param>
internal sealed record Cluster(List<int> Items, double Support);

/// <summary>
/// Makes votes on pairs consistent. They are taken in the order of their weight and that of the triangles which they
/// close, as long as a cluster has one item of each view and enough of its pairs agree.
/// </summary>
internal static class Consensus
{
    /// <param name="views">The view of each item.</param>
    /// <param name="wereCompared">Whether two views could have voted on each other.</param>
    /// <returns>Those of two or more items, in the order of their first.</returns>
    public static List<Cluster> Of(
        IReadOnlyList<int> views,
        IReadOnlyList<Vote> votes,
        Func<int, int, bool> wereCompared
    )
    {
        Dictionary<int, double>[] weights = [.. views.Select(_ => new Dictionary<int, double>())];
        foreach (var (first, second, weight) in votes)
        {
            weights[first][second] = weight;
            weights[second][first] = weight;
        }

        double ThroughThirds(int first, int second) =>
            weights[first].Sum(third => Math.Min(third.Value, weights[second].GetValueOrDefault(third.Key)));
        double Strength(Vote vote) => vote.Weight + ThroughThirds(vote.First, vote.Second);
        bool WasCompared((int A, int B) pair) => pair.A != pair.B && wereCompared(views[pair.A], views[pair.B]);
        IEnumerable<(int A, int B)> Compared(List<int> first, List<int> second) =>
            first.SelectMany(_ => second, (a, b) => (a, b)).Where(WasCompared);

        List<int>[] clusters = [.. Enumerable.Range(0, views.Count).Select(item => new List<int> { item })];
        foreach (var vote in votes.OrderByDescending(Strength))
        {
            var first = clusters[vote.First];
            var second = clusters[vote.Second];
            if (first == second || first.Exists(a => second.Exists(b => views[a] == views[b])))
                continue;
            if (
                Compared(first, second).Average(pair => weights[pair.A].ContainsKey(pair.B) ? 1 : 0)
                < RigTuning.Default.LeastAgreeing
            )
                continue;
            first.AddRange(second);
            second.ForEach(item => clusters[item] = first);
        }

        double Support(List<int> items) =>
            Compared(items, items).Average(pair => weights[pair.A].GetValueOrDefault(pair.B));
        var joined = clusters.Distinct().Where(items => items.Count > 1);
        return [.. joined.Select(items => new Cluster([.. items.Order()], Support(items)))];
    }
}
