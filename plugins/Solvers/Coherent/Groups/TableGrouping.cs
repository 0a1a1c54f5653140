namespace HotPot.Solvers.Coherent.Groups;

/// <summary>Groups the objects of a moment whose landmarks are known by their ids.</summary>
/// <param name="index">Null where each object is one point, whatever its id.</param>
/// <param name="hasEqualIds">Ids that the sample did not show are landmarks too.</param>
internal sealed class TableGrouping(CameraRig rig, LandmarkIndex? index, bool hasEqualIds)
{
    public GroundPlane GroundPlane { get; init; } = GroundPlane.None;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AssociationGraph GraphOf(GroupProblem problem, CameraModel[] cameras)
    {
        List<Detection> members = [];
        foreach (int view in rig.InNameOrder.Where(view => !cameras[view].IsLeftOut))
        {
            var seen = problem.Views[view];
            for (int k = 0; k < seen.Objects.Count; k++)
                members.Add(
                    new(
                        cameras[view],
                        seen,
                        k,
                        seen.PointsOf(k),
                        index is null ? [0] : index.LandmarksOf(view, seen.Objects[k])
                    )
                );
        }

        return new([.. members]) { GroundPlane = GroundPlane };
    }

    public List<Group> Solve(GroupProblem problem, CameraModel[] cameras)
    {
        if (hasEqualIds && HasUnknownIds(problem))
            return new TableGrouping(rig, new(rig, LandmarkIndex.OfEqualIds(rig, [problem])), hasEqualIds: false)
            {
                GroundPlane = GroundPlane,
            }.Solve(problem, cameras);
        var graph = GraphOf(problem, cameras);
        return SetPacking.Solve(graph).ConvertAll(clique => GroupOf(graph, clique));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasUnknownIds(GroupProblem problem)
    {
        for (int view = 0; view < problem.Views.Count; view++)
        {
            foreach (var set in problem.Views[view].Objects)
            {
                if (index!.LandmarksOf(view, set).AsSpan().Contains(Group.Unseen))
                    return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Group GroupOf(AssociationGraph graph, Clique clique)
    {
        int views = rig.Cameras.Count;
        var range = graph.LandmarksOf(clique.Members);
        var objects = new int[views];
        var points = new int[views * range.Count];
        objects.AsSpan().Fill(Group.Unseen);
        points.AsSpan().Fill(Group.Unseen);
        foreach (int number in clique.Members)
        {
            var member = graph.Members[number];
            objects[member.View] = member.Index;
            for (int k = 0; k < range.Count; k++)
                points[k * views + member.View] = member.PointOf(range.Start + k);
        }

        double confidence = SetPacking.Confidence(graph, clique);
        List<GroupLandmark> landmarks = new(range.Count);
        for (int k = 0; k < range.Count; k++)
        {
            var own = points.AsMemory(k * views, views);
            if (own.Span.Count(Group.Unseen) < views - 1)
                landmarks.Add(
                    new(
                        index?.Names[range.Start + k] ?? 0,
                        own,
                        confidence * (index?.Probabilities[range.Start + k] ?? 1)
                    )
                );
        }

        return new(objects, landmarks, confidence);
    }
}
