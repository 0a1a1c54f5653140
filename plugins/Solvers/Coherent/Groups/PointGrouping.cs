namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// Matches the points of a group whose ids do not last, as if each were an object. Joints are too few to be a smooth
/// surface, but a third camera tells them apart. A surface has too many for that, and keeps what the pairs of cameras
/// found.
/// </summary>
internal sealed class PointGrouping(CameraRig rig, PairedGroups paired)
{
    public static bool Suits(GroupProblem problem, Group group)
    {
        int[] counts =
        [
            .. problem.Views.Zip(group.Objects, (view, index) =>
                index == Group.Unseen ? 0 : view.PointsOf(index).Count
            ),
        ];
        return counts.Count(count => count > 0) > 2 && counts.Max() > 1 && counts.Max() <= Tuning.Groups.MostJoints;
    }

    public AssociationGraph GraphOf(GroupProblem problem, Group group, CameraModel[] cameras)
    {
        List<Detection> members = [];
        bool TakesPart(int view) => group.Objects[view] != Group.Unseen && !cameras[view].IsLeftOut;
        foreach (int view in rig.InNameOrder.Where(TakesPart))
        {
            var (start, count) = problem.Views[view].PointsOf(group.Objects[view]);
            for (int point = start; point < start + count; point++)
                members.Add(new(cameras[view], problem.Views[view], point, new(point, 1), [0]));
        }

        return new([.. members]);
    }

    public Group Rematched(GroupProblem problem, Group group, CameraModel[] cameras)
    {
        if (!Suits(problem, group))
            return group;
        var graph = GraphOf(problem, group, cameras);
        GroupLandmark LandmarkOf(Clique clique)
        {
            int[] points = [.. problem.Views.Select(_ => Group.Unseen)];
            foreach (var member in clique.Members.Select(number => graph.Members[number]))
                points[member.View] = member.Index;
            return paired.Named(problem, points, group.Confidence * SetPacking.Confidence(graph, clique));
        }

        return group with
        {
            Landmarks = SetPacking.Solve(graph).ConvertAll(LandmarkOf),
        };
    }
}
