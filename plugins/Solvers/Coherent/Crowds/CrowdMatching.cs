namespace HotPot.Solvers.Coherent.Crowds;

/// <summary>
/// Matches one frame of a crowd in passes. The first looks only for groups that no camera misses, which takes seeds
/// from one pair of cameras and rules most of them out at a glance. Each further pass allows one more miss, among the
/// points that are left.
/// </summary>
internal sealed class CrowdMatching(CameraRig rig)
{
    private readonly IReadOnlyList<(int Left, int Right)> seeds = DisjointFirst(
        new ViewPairs(rig, RigTuning.Default.Neighbours).All
    );

    /// <summary>
    /// The sure groups of the early passes, and all that the last finds not unlikely. Those may share points.
    /// </summary>
    public List<PointGroup> Candidates(CrowdCandidates frame, IReadOnlyList<CameraView> views)
    {
        bool[][] isTaken = [.. views.Select(view => new bool[view.Count])];
        int[][] Free() =>
            Array.ConvertAll(isTaken, own => Enumerable.Range(0, own.Length).Where(point => !own[point]).ToArray());
        List<PointGroup> sure = [];

        // A group that misses so many cameras still has one of so many and one more disjoint pairs.
        for (int misses = 0; misses < views.Count - 2 && 2 * misses < views.Count; misses++)
        {
            var found = frame.List(Free(), seeds.Take(misses + 1), misses).Likeliest();
            sure.AddRange(Disjoint(found.Where(group => group.Confidence >= Confidence.Sure), isTaken));
        }

        return [.. sure, .. frame.List(Free(), seeds, mostMisses: null).Likeliest()];
    }

    /// <summary>Disjoint groups, each likelier than not.</summary>
    public List<PointGroup> Solve(CrowdModel model, IReadOnlyList<CameraView> views)
    {
        var likely = Candidates(new(rig, model, views), views).Where(group => 2 * group.Probability > 1);
        return Disjoint(likely, [.. views.Select(view => new bool[view.Count])]);
    }

    public List<Group> Groups(CrowdModel model, IReadOnlyList<CameraView> views) =>
        Solve(model, views)
            .ConvertAll(own => new Group(
                [.. own.Points.Zip(views, ObjectOf)],
                [new(0, own.Points, own.Confidence)],
                own.Confidence
            ));

    private static int ObjectOf(int point, CameraView view) => point == Group.Unseen ? point : view.ObjectOf(point);

    // Takes each group whose points are all still free.
    private static List<PointGroup> Disjoint(IEnumerable<PointGroup> groups, bool[][] isTaken)
    {
        List<PointGroup> taken = [];
        foreach (var group in groups)
        {
            var members = group.Points.Index().Where(own => own.Item != Group.Unseen).ToList();
            if (members.Exists(member => isTaken[member.Index][member.Item]))
                continue;
            members.ForEach(member => isTaken[member.Index][member.Item] = true);
            taken.Add(group);
        }

        return taken;
    }

    private static List<(int Left, int Right)> DisjointFirst(IReadOnlyList<(int Left, int Right)> pairs)
    {
        List<(int Left, int Right)> disjoint = [];
        HashSet<int> used = [];
        foreach (var pair in pairs.Where(pair => !used.Contains(pair.Left) && !used.Contains(pair.Right)))
        {
            used.UnionWith([pair.Left, pair.Right]);
            disjoint.Add(pair);
        }

        return [.. disjoint.Union(pairs)];
    }
}
