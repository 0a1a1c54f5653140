using HotPot.Solvers.Coherent.Crowds;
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

    private enum Strategy : byte
    {
        SinglePoints,
        ByTables,
        ByPairs,

        // Equal ids, which the sample has borne out.
        ByEqualIds,
        Crowd,
    }

    public Lesson Learn(GroupSample sample)
    {
        var objects = sample.Frames.SelectMany(frame => frame.Views).SelectMany(view => view.Objects);
        if (CrowdModel.Suits([.. sample.Frames.SelectMany(frame => frame.Views)]))
            return OfCrowd(sample);
        if (!hasEqualIds && objects.All(set => set.Points.Length == 1))
            return ByTables(sample, Strategy.SinglePoints, []);
        if (hasEqualIds)
            return ByTables(sample, Strategy.ByTables, LandmarkIndex.OfEqualIds(rig, sample.Frames));

        var neighbours = new ViewPairs(rig, Tuning.Groups.NeighboursForTables);
        var equalIds =
            sample.Given.Count == 0 && options.Get(CoherentSolver.LearnTables)
                ? new EqualIdRig(sample, neighbours)
                : null;
        if (equalIds is { Holds: true })
            return ByTables(sample, Strategy.ByEqualIds, LandmarkIndex.OfEqualIds(rig, sample.Frames)) with
            {
                Remarks = [LessonText.EqualIds],
            };

        Dictionary<(int, int), Lesson> lessons = [];
        var ofNeighbours = LessonsOf(sample, neighbours, lessons)
            .Select((lesson, pair) => equalIds?.Yielding(lesson, pair) ?? lesson);
        var entries = SharedTables.Of(sample, neighbours, [.. ofNeighbours]);
        entries = sample.Given.Count == 0 ? MajorityNames.Of(entries) : entries;
        int withTables = entries.DistinctBy(entry => entry.Camera).Count();
        int[] without =
        [
            .. rig.InNameOrder.Where(view => !entries.Exists(entry => entry.Camera == rig.Cameras[view].Name)),
        ];
        if (withTables < 2 || without.Any(view => IsSeenWithOthers(sample, view)))
            return ByPairs(sample, LessonsOf(sample, paired.Pairs, lessons));
        return ByTables(sample, Strategy.ByTables, entries) with
        {
            Remarks = [.. entries.GroupBy(entry => entry.Table).Select(Describe)],
            Warnings = sample.Given.Count == 0 ? [.. MajorityNames.Warnings(entries)] : [],
        };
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

        var cameras = Array.ConvertAll(BackProjection.Of(rig, _ => 1), backProjection =>
            CameraModel.Read(reader, backProjection)
        );
        var plane = GroundPlane.Read(reader);
        var lessons = strategy == Strategy.ByPairs ? paired.Unpack(reader) : [];

        // A lesson of an earlier release ends here.
        if (reader.BaseStream.Position < reader.BaseStream.Length)
            cameras = Array.ConvertAll(cameras, camera => camera with { Crowding = reader.ReadDouble() });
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

    private static byte[] Pack(Strategy strategy, CameraModel[] cameras, GroundPlane plane, IEnumerable<Lesson> ofPairs)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write([LearnedModelLayout.Version, (byte)strategy]);
        Array.ForEach(cameras, camera => camera.Write(writer));
        plane.Write(writer);
        PairedGroups.Pack(writer, ofPairs);
        writer.WriteNumbers([.. cameras.Select(camera => camera.Crowding)]);
        return stream.ToArray();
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
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write([LearnedModelLayout.Version, (byte)Strategy.Crowd]);
        var crowd = new CrowdLearning(rig, [.. sample.Frames.Select(frame => frame.Views)]).Learn();
        crowd.Write(writer);
        return new()
        {
            Remarks = [$"a crowd of single points, each seen by {crowd.Detection:P0} of the cameras that face it"],
            Data = stream.ToArray(),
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
        GroupProblem Decoy(int frame, int view)
        {
            var other = sample.Frames[(frame + sample.Frames.Count / 2) % sample.Frames.Count];
            return sample.Frames[frame] with
            {
                Views = [.. sample.Frames[frame].Views.Select((own, k) => k == view ? other.Views[k] : own)],
            };
        }

        var learning = new CameraLearning(rig, radii, [.. sample.Frames.Select(GraphOf)], sample.Threads)
        {
            Decoys = view => [.. sample.Frames.Select((_, frame) => GraphOf(Decoy(frame, view)))],
        };
        var learned = learning.Learn();
        var plane = radii.Max() > 0 ? GroundPlane.None : GroundPlane.Learn(learning.Positions(learned));
        return new()
        {
            Landmarks = entries,
            Remarks = plane == GroundPlane.None ? [] : ["the points keep to one plane"],
            Data = Pack(strategy, learned, plane, []),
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
            Data = Pack(Strategy.ByPairs, learned, GroundPlane.None, lessons),
        };
    }

    private Func<GroupProblem, List<Group>> PairwiseSolver(Lesson[] lessons)
    {
        var solvers = Array.ConvertAll(lessons, ofPairs.Apply);
        return problem => paired.Solve(problem, (pair, between) => solvers[pair].Solve(between, options));
    }
}
