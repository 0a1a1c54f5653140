namespace HotPot.Solvers.Coherent.Crowds;

/// <summary>
/// Matches one frame of a crowd in two passes. The first has seeds from few pairs of cameras, and settles most points.
/// The second tries more pairs on the rest.
/// </summary>
internal sealed class CrowdMatching(CameraRig rig)
{
    private readonly ViewPairs allSeeds = new(rig, RigTuning.Default.Neighbours);

    public ViewPairs FirstSeeds { get; } = new(rig, neighbours: 1);

    public static int[][] AllPointsOf(IReadOnlyList<CameraView> views) =>
        [.. views.Select(view => Enumerable.Range(0, view.Count).ToArray())];

    /// <summary>Disjoint groups, each likelier than not.</summary>
    public List<PointGroup> Solve(CrowdModel model, IReadOnlyList<CameraView> views)
    {
        HashSet<(int View, int Point)> taken = [];
        List<PointGroup> chosen = [];
        void Take(ViewPairs seeds, Func<PointGroup, bool> isGood)
        {
            int[][] free =
            [
                .. AllPointsOf(views)
                    .Select((own, view) => Array.FindAll(own, point => !taken.Contains((view, point)))),
            ];
            foreach (var group in new CrowdCandidates(rig, model, views, free).List(seeds).Likeliest().Where(isGood))
            {
                var members = group.Points.Index().Where(own => own.Item != Group.Unseen).ToList();
                if (taken.Overlaps(members))
                    continue;
                taken.UnionWith(members);
                chosen.Add(group);
            }
        }

        if (allSeeds.All.Count > FirstSeeds.All.Count)
            Take(FirstSeeds, group =>
                group.Probability >= Confidence.Sure && group.Points.Length - group.Points.Count(Group.Unseen) > 2
            );
        Take(allSeeds, group => 2 * group.Probability > 1);
        return chosen;
    }

    public List<Group> Groups(CrowdModel model, IReadOnlyList<CameraView> views) =>
        Solve(model, views)
            .ConvertAll(own => new Group(
                [.. own.Points.Zip(views, ObjectOf)],
                [new(0, own.Points, own.Probability)],
                own.Probability
            ));

    private static int ObjectOf(int point, CameraView view) => point == Group.Unseen ? point : view.ObjectOf(point);
}
