using HotPot.Rays;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// Matches the points of a group whose ids do not last, as a crowd of single points. Joints are too few to be a smooth
/// surface, but a third camera tells them apart. A surface has too many for that, and keeps what the pairs of cameras
/// found.
/// </summary>
internal sealed class PointGrouping(CameraRig rig, PairedGroups paired)
{
    private const int MostPoints = 48;

    public static bool Suits(GroupProblem problem, Group group)
    {
        int[] counts =
        [
            .. problem.Views.Zip(group.Objects, (view, index) =>
                index == Group.Unseen ? 0 : view.PointsOf(index).Count
            ),
        ];
        return counts.Count(count => count > 0) > 2 && counts.Max() is > 1 and <= MostPoints;
    }

    public Crowd CrowdOf(GroupProblem problem, Group group, CameraModel[] cameras)
    {
        List<Member> members = [];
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
        var crowd = CrowdOf(problem, group, cameras);
        GroupLandmark LandmarkOf(Party party)
        {
            int[] points = [.. problem.Views.Select(_ => Group.Unseen)];
            foreach (var member in party.Members.Select(number => crowd.Members[number]))
                points[member.View] = member.Index;
            return paired.Named(problem, points, group.Confidence * Packing.Confidence(crowd, party));
        }

        return group with
        {
            Landmarks = Packing.Solve(crowd).ConvertAll(LandmarkOf),
        };
    }
}
