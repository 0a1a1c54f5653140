using HotPot.Solvers.Coherent.Crowds;
using HotPot.Solvers.Coherent.EqualIds;
using HotPot.Solvers.Coherent.Learning;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// Learns a recording of three or more cameras, and matches it by that. Where all cameras' landmarks are known, objects
/// are grouped by how well all their rays meet. Otherwise pairs of cameras are searched, and made consistent.
/// </summary>
internal sealed class GroupLearning(CameraRig rig, ILearningSolver ofPairs, OptionValues options)
{
    private readonly PairedGroups paired = new(rig);
    private readonly bool hasEqualIds = options.Get(SharedOptions.SameLandmarks);

    public Lesson Learn(GroupSample sample)
    {
        CameraView[] views = [.. sample.Frames.SelectMany(frame => frame.Views)];
        if (CrowdModel.Suits(views))
            return OfCrowd(sample);
        if (hasEqualIds)
            return ByTables(sample, Strategy.ByTables, LandmarkIndex.OfEqualIds(rig, sample.Frames));
        if (Array.TrueForAll(views, view => view.Count == view.Objects.Count))
            return ByTables(sample, Strategy.SinglePoints, []);

        var neighbours = new ViewPairs(rig, Tuning.Groups.NeighboursForTables);
        bool triesEqualIds = sample.Given.Count == 0 && options.Get(CoherentSolver.LearnTables);
        var equalIds = triesEqualIds ? new EqualIdRig(sample, neighbours) : null;
        if (equalIds is not { Holds: true })
            return FromPairs(sample, neighbours, equalIds);
        var lesson = ByTables(sample, Strategy.ByEqualIds, LandmarkIndex.OfEqualIds(rig, sample.Frames));
        return lesson with { Remarks = [EqualIdText.Remark] };
    }

    public Func<GroupProblem, IReadOnlyList<Group>> Apply(Lesson lesson)
    {
        using var reader = LearnedModelLayout.Open(lesson.Data);
        var strategy = (Strategy)reader.ReadByte();
        if (strategy == Strategy.Crowd)
        {
            var crowd = CrowdModel.Read(reader, rig);
            var matching = new CrowdMatching(rig);
            return problem => matching.Groups(crowd, problem.Views);
        }

        var (cameras, plane, lessons) = GroupModel.Read(reader, rig, strategy);
        if (strategy != Strategy.ByPairs)
        {
            var grouping = GroupingFor(strategy, lesson.Landmarks, plane);
            return problem => grouping.Solve(problem, cameras);
        }

        var solve = PairwiseSolver(lessons);
        var points = new PointGrouping(rig, paired);
        return problem => solve(problem).ConvertAll(group => points.Rematched(problem, group, cameras));
    }

    private static bool IsSeenWithOthers(GroupSample sample, int view) =>
        sample.Frames.Count(frame => frame.Views[view].Count > 0) > sample.Frames.Count / 4;

    private static string Describe(IEnumerable<CameraLandmark> table)
    {
        var shared = table.GroupBy(entry => entry.Landmark).Where(own => own.Count() > 1).ToList();
        int cameras = table.DistinctBy(entry => entry.Camera).Count();
        int inAll = shared.Count(own => own.Count() == cameras);
        int sure = shared.Count(own => own.First().Probability >= Confidence.Sure);
        return $"point ids last: {shared.Count} landmarks are shared, {inAll} by all {cameras} cameras, "
            + $"{sure} of them sure";
    }

    // The same frames with one view's objects from half the sample further on.
    private static IEnumerable<GroupProblem> OutOfStep(IReadOnlyList<GroupProblem> frames, int view)
    {
        foreach (var (k, frame) in frames.Index())
        {
            CameraView[] views = [.. frame.Views];
            views[view] = frames[(k + frames.Count / 2) % frames.Count].Views[view];
            yield return frame with
            {
                Views = views,
            };
        }
    }

    /// <param name="equalIds">Null where they were not tried.</param>
    private Lesson FromPairs(GroupSample sample, ViewPairs neighbours, EqualIdRig? equalIds)
    {
        Dictionary<(int, int), Lesson> lessons = [];
        Lesson Yielding(Lesson lesson, int pair) => equalIds?.Yielding(lesson, pair) ?? lesson;
        var entries = SharedTables.Of(sample, neighbours, [.. LessonsOf(sample, neighbours, lessons).Select(Yielding)]);
        entries = equalIds is null ? entries : MajorityNames.Of(entries);
        var withTables = entries.Select(entry => entry.Camera).ToHashSet();
        var without = rig.InNameOrder.Where(view => !withTables.Contains(rig.Cameras[view].Name));
        if (withTables.Count < 2 || without.Any(view => IsSeenWithOthers(sample, view)))
            return ByPairs(sample, LessonsOf(sample, paired.Pairs, lessons));
        return ByTables(sample, Strategy.ByTables, entries) with
        {
            Remarks = [.. entries.GroupBy(entry => entry.Table).Select(Describe)],
            Warnings = equalIds is null ? [] : [.. EqualIdText.Warnings(entries)],
        };
    }

    private Lesson[] LessonsOf(GroupSample sample, ViewPairs pairs, Dictionary<(int, int), Lesson> known)
    {
        var lessons = new Lesson[pairs.All.Count];
        Threads.For(lessons.Length, sample.Threads, k =>
            lessons[k] = known.GetValueOrDefault(pairs.All[k])
                ?? ofPairs.Learn(sample.Between(pairs.All[k].Left, pairs.All[k].Right), options)
        );
        foreach (var (pair, lesson) in pairs.All.Zip(lessons))
            known[pair] = lesson;
        return lessons;
    }

    private TableGrouping GroupingFor(Strategy strategy, IReadOnlyList<CameraLandmark> entries, GroundPlane plane) =>
        new(
            rig,
            strategy == Strategy.SinglePoints ? null : new(rig, entries),
            hasEqualIds || strategy == Strategy.ByEqualIds
        )
        {
            GroundPlane = plane,
        };

    private Lesson OfCrowd(GroupSample sample)
    {
        var crowd = new CrowdLearning(rig, [.. sample.Frames.Select(frame => frame.Views)]).Learn();

        return new()
        {
            Remarks = [$"a crowd of single points, each seen by {crowd.Detection:P0} of the cameras that face it"],
            Data = GroupModel.Pack(Strategy.Crowd, crowd.Write),
        };
    }

    private Lesson ByTables(GroupSample sample, Strategy strategy, List<CameraLandmark> entries)
    {
        double UsualRadius(int view)
        {
            var seen = sample.Frames.Select(frame => frame.Views[view]);
            var radii = seen.SelectMany(own => own.Objects.Select((_, k) => Detection.RadiusOf(own, own.PointsOf(k))));
            return Robust.Median(radii.DefaultIfEmpty());
        }

        var grouping = GroupingFor(strategy, entries, GroundPlane.None);
        Func<CameraModel[], AssociationGraph> GraphOf(GroupProblem frame) =>
            cameras => grouping.GraphOf(frame, cameras);
        double[] radii = [.. Enumerable.Range(0, rig.Cameras.Count).Select(UsualRadius)];

        var learning = new CameraLearning(rig, radii, [.. sample.Frames.Select(GraphOf)], sample.Threads)
        {
            Decoys = view => [.. OutOfStep(sample.Frames, view).Select(GraphOf)],
        };
        var learned = learning.Learn();
        var plane = radii.Max() > 0 ? GroundPlane.None : GroundPlane.Learn(learning.Positions(learned));
        return new()
        {
            Landmarks = entries,
            Remarks = plane == GroundPlane.None ? [] : ["the points keep to one plane"],
            Data = GroupModel.Pack(strategy, new GroupModel(learned, plane, []).Write),
        };
    }

    private Lesson ByPairs(GroupSample sample, Lesson[] lessons)
    {
        var solve = PairwiseSolver(lessons);
        var points = new PointGrouping(rig, paired);
        var frames = sample.Frames.Spread(Tuning.Common.LeastExamples).ToList();
        var found = new List<Group>[frames.Count];
        Threads.For(frames.Count, sample.Threads, k =>
            found[k] = solve(frames[k]).FindAll(group => PointGrouping.Suits(frames[k], group))
        );
        Func<CameraModel[], AssociationGraph> GraphOf(GroupProblem frame, Group group) =>
            cameras => points.GraphOf(frame, group, cameras);
        var graphs = frames.SelectMany((frame, k) => found[k].Select(group => GraphOf(frame, group)));
        var learned = new CameraLearning(rig, new double[rig.Cameras.Count], [.. graphs], sample.Threads).Learn();
        return new()
        {
            Remarks = ["point ids do not last in every camera, so each frame's points are matched afresh"],
            Data = GroupModel.Pack(Strategy.ByPairs, new GroupModel(learned, GroundPlane.None, lessons).Write),
        };
    }

    private Func<GroupProblem, List<Group>> PairwiseSolver(Lesson[] lessons)
    {
        var solvers = Array.ConvertAll(lessons, ofPairs.Apply);
        return problem => paired.Solve(problem, (pair, between) => solvers[pair].Solve(between, options));
    }
}
