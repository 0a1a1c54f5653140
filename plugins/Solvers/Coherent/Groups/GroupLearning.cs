using HotPot.Rays;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// Learns a recording of three or more cameras, and matches it by that. Where all cameras' landmarks are known, objects
/// are grouped by how well all their rays meet. Otherwise pairs of cameras are searched, and made consistent.
/// </summary>
internal sealed class GroupLearning(CameraRig rig, ILearningSolver ofPairs, OptionValues options)
{
    // A later layout takes a new number, and still reads this one, so that stored runs can be resumed.
    private const byte Version = 1;

    // A table is outvoted by those of the other neighbours.
    private const int NeighboursForTables = 4;

    private const int MostSearchedFrames = 32;
    private const double Sure = 0.9;

    private readonly PairedGroups paired = new(rig);
    private readonly bool hasEqualIds = options.Get(SharedOptions.SameLandmarks);

    private enum Way : byte
    {
        SinglePoints,
        ByTables,
        ByPairs,
    }

    public Lesson Learn(GroupSample sample)
    {
        var objects = sample.Frames.SelectMany(frame => frame.Views).SelectMany(view => view.Objects);
        if (!hasEqualIds && objects.All(set => set.Points.Length == 1))
            return ByTables(sample, Way.SinglePoints, []);
        if (hasEqualIds)
            return ByTables(sample, Way.ByTables, LandmarkIndex.OfEqualIds(rig, sample.Frames));

        Dictionary<(int, int), Lesson> lessons = [];
        var neighbours = new ViewPairs(rig, NeighboursForTables);
        var entries = SharedTables.Of(sample, neighbours, LessonsOf(sample, neighbours, lessons));
        int withTables = entries.DistinctBy(entry => entry.Camera).Count();
        int[] without =
        [
            .. rig.InNameOrder.Where(view => !entries.Exists(entry => entry.Camera == rig.Cameras[view].Name)),
        ];
        if (withTables < 2 || without.Any(view => IsSeenWithOthers(sample, view)))
            return ByPairs(sample, LessonsOf(sample, paired.Pairs, lessons));
        return ByTables(sample, Way.ByTables, entries) with
        {
            Remarks = [.. entries.GroupBy(entry => entry.Table).Select(Describe)],
        };
    }

    public Func<GroupProblem, IReadOnlyList<Group>> Apply(Lesson lesson)
    {
        using var reader = new BinaryReader(new MemoryStream(lesson.Data.ToArray()));
        if (reader.ReadByte() != Version)
            throw new InputException("the run was learned by a newer HotPot", "Resume it with that version.");
        var way = (Way)reader.ReadByte();
        var cameras = Array.ConvertAll(Viewpoint.Of(rig, _ => 1), viewpoint => CameraModel.Read(reader, viewpoint));
        var floor = Floor.Read(reader);
        if (way != Way.ByPairs)
        {
            var grouping = GroupingFor(way, lesson.Landmarks, floor);
            return problem => grouping.Solve(problem, cameras);
        }

        var solve = PairwiseSolver(paired.Unpack(reader));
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
        int sure = shared.Count(own => own.First().Probability >= Sure);
        return $"point ids last: {shared.Count} landmarks are shared, {inAll} by all {cameras} cameras, "
            + $"{sure} of them sure";
    }

    private static byte[] Pack(Way way, CameraModel[] cameras, Floor floor, IEnumerable<Lesson> ofPairs)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write([Version, (byte)way]);
        Array.ForEach(cameras, camera => camera.Write(writer));
        floor.Write(writer);
        PairedGroups.Pack(writer, ofPairs);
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

    private TableGrouping GroupingFor(Way way, IReadOnlyList<CameraLandmark> entries, Floor floor) =>
        new(rig, way == Way.SinglePoints ? null : new(rig, entries), hasEqualIds) { Floor = floor };

    private Lesson ByTables(GroupSample sample, Way way, List<CameraLandmark> entries)
    {
        double UsualRadius(int view)
        {
            var seen = sample.Frames.Select(frame => frame.Views[view]);
            var radii = seen.SelectMany(own => own.Objects.Select((_, k) => Member.RadiusOf(own, own.PointsOf(k))));
            return Robust.Median(radii.DefaultIfEmpty());
        }

        var grouping = GroupingFor(way, entries, Floor.None);
        Func<CameraModel[], Crowd> CrowdOf(GroupProblem frame) => cameras => grouping.CrowdOf(frame, cameras);
        double[] radii = [.. Enumerable.Range(0, rig.Cameras.Count).Select(UsualRadius)];
        var learning = new CameraLearning(rig, radii, [.. sample.Frames.Select(CrowdOf)], sample.Threads);
        var learned = learning.Learn();
        var floor = radii.Max() > 0 ? Floor.None : Floor.Learn(learning.Positions(learned));
        return new()
        {
            Landmarks = entries,
            Remarks = floor == Floor.None ? [] : ["the points keep to one plane"],
            Data = Pack(way, learned, floor, []),
        };
    }

    private Lesson ByPairs(GroupSample sample, Lesson[] lessons)
    {
        var solve = PairwiseSolver(lessons);
        var points = new PointGrouping(rig, paired);
        var frames = sample.Frames.Where((_, k) => k % (1 + sample.Frames.Count / MostSearchedFrames) == 0).ToList();
        var found = new List<Group>[frames.Count];
        Threads.For(frames.Count, sample.Threads, k =>
            found[k] = solve(frames[k]).FindAll(group => PointGrouping.Suits(frames[k], group))
        );
        Func<CameraModel[], Crowd> CrowdOf(GroupProblem frame, Group group) =>
            cameras => points.CrowdOf(frame, group, cameras);
        var crowds = frames.SelectMany((frame, k) => found[k].Select(group => CrowdOf(frame, group)));
        var learned = new CameraLearning(rig, new double[rig.Cameras.Count], [.. crowds], sample.Threads).Learn();
        return new()
        {
            Remarks = ["point ids do not last in every camera, so each frame's points are matched afresh"],
            Data = Pack(Way.ByPairs, learned, Floor.None, lessons),
        };
    }

    private Func<GroupProblem, List<Group>> PairwiseSolver(Lesson[] lessons)
    {
        var solvers = Array.ConvertAll(lessons, ofPairs.Apply);
        return problem => paired.Solve(problem, (pair, between) => solvers[pair].Solve(between, options));
    }
}
