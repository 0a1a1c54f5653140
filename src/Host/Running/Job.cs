using HotPot.Host.Computing;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Plugins;
using HotPot.Host.Settings;

namespace HotPot.Host.Running;

/// <summary>A recording that is ready to be matched. Every command and script opens its inputs here.</summary>
internal sealed record Job(OpenRecording Recording, Method Method, FrameMatcher Matcher, TruthFile? Truth)
{
    /// <summary>The tables of --conventions.</summary>
    public IReadOnlyList<LandmarkTable> GivenTables { get; private init; } = [];

    /// <summary>The same for three or more views.</summary>
    public IReadOnlyList<CameraLandmark> GivenLandmarks { get; private init; } = [];

    /// <summary>The neighbours on either side that a frame's result depends on.</summary>
    public int Reach => Recording.HasManyViews ? 0 : Method.Reach;

    private GroupMatcher? Groups { get; init; }

    /// <summary>With an estimated offset filled in.</summary>
    public RunSettings Settings => Recording.Settings;

    public List<PluginUse> Plugins =>
        [.. Recording.Loaders, new(Method.Cost, Method.CostOptions), new(Method.Solver, Method.SolverOptions)];

    /// <summary>"kind name version" of each plugin used.</summary>
    public List<string> PluginVersions
    {
        get
        {
            var plugins = Plugins.Select(use => use.Plugin);
            return [.. plugins.Select(plugin => $"{plugin.Kind} {plugin.Name} {plugin.Version}").Distinct()];
        }
    }

    /// <summary>What is quick to check is checked before the landmarks are read.</summary>
    public static Job Open(SettingTexts given, Workspace workspace, CancellationToken cancel)
    {
        var settings = new RunSettings(given);
        var method = new Method(settings.Method, workspace.Plugins, workspace.Warn);
        WarmUp.Plugin(method.Solver);
        var recording = OpenRecording(settings, workspace, cancel);
        var job = new Job(recording, method, new(recording.Geometry.Rig, method), OpenTruth(recording));
        IdleOptions.Warn(job, workspace.Warn);
        return job.WithConventions();
    }

    public static List<LandmarkTable> OpenConventions(RunSettings settings, Method method)
    {
        if (settings.ConventionsPath is not { } path)
            return [];
        if (!method.Learns)
            throw new InputException(
                $"the solver '{method.Solver.Name}' cannot use {KnownSettings.Conventions}",
                "Use the default solver, or leave the option out."
            );
        return ConventionsFile.Read(path, settings.Encoding);
    }

    /// <summary>For a script that matches the frames itself, and so may not have named a method yet.</summary>
    public static OpenRecording OpenRecording(RunSettings settings, Workspace workspace, CancellationToken cancel)
    {
        var recording = new OpenRecording(settings, workspace.ForReading(cancel));
        var offsets = recording.Settings.Offsets;
        int reference = Math.Max(0, offsets.ToList().FindIndex(offset => !offset.IsAuto));
        foreach (int view in Enumerable.Range(0, offsets.Count).Where(view => offsets[view].IsAuto))
        {
            double ahead = view == reference ? 0 : EstimateOffset(recording, reference, view, workspace, cancel);
            recording = recording.WithOffset(view, offsets[reference].Value + ahead);
        }

        return recording;
    }

    public static TruthFile? OpenTruth(OpenRecording recording) =>
        recording.Settings.TruthPath is { } path ? new(path, recording) : null;

    /// <summary>The same files and method, under settings that differ in geometry or offsets.</summary>
    public Job With(RunSettings settings)
    {
        var recording = Recording.With(settings);
        return this with { Recording = recording, Matcher = new(recording.Geometry.Rig, Method) };
    }

    /// <summary>Null for two views and a solver that does not learn.</summary>
    public Lesson? Learn(CancellationToken cancel)
    {
        if (Recording.HasManyViews)
        {
            var frames = RecordingSample.Of(Recording, cancel).ConvertAll(Recording.Geometry.UndistortAll);
            return Streams.Abandonable(
                () => new GroupMatcher(Recording.Geometry.World, Method).Learn(frames, GivenLandmarks),
                cancel
            );
        }

        if (!Method.Learns)
            return null;
        var sample = RecordingSample.Of(Recording, cancel).ConvertAll(Recording.Geometry.UndistortPair);
        VerifyGivenIds(sample);
        return Streams.Abandonable(() => Matcher.Learn(sample, GivenTables), cancel);
    }

    public Job Taught(Lesson? lesson)
    {
        if (Recording.HasManyViews)
            return this with { Groups = new(Recording.Geometry.World, Method, lesson) };
        var method = Method.Taught(lesson);
        return this with { Method = method, Matcher = new(Recording.Geometry.Rig, method) };
    }

    /// <summary>
    /// The results of the moments at the positions that are wanted, in order; those around them only inform.
    /// </summary>
    /// <param name="finish">Done on the workers.</param>
    public IEnumerable<T> Match<T>(
        IEnumerable<RawMoment> moments,
        IndexRange wanted,
        Func<FrameResult, T> finish,
        CancellationToken cancel
    )
    {
        var geometry = Recording.Geometry;
        if (Groups is null)
            return Matcher.Match(moments, wanted, geometry.UndistortPair, finish, cancel);
        T MatchGroups(RawMoment moment) => finish(Groups.Match(geometry.UndistortAll(moment)));
        int momentsEachBatch = Math.Max(1, Recording.FramesEachBatch / Recording.Views.Count);
        var batches = moments.Skip(wanted.Start).Take(wanted.Count).Chunk(momentsEachBatch);
        var scheduler = Streams.SchedulerFor(Method.Threads);
        var matched = batches.MapInParallel(batch => Array.ConvertAll(batch, MatchGroups), scheduler, cancel);
        return matched.SelectMany(batch => batch);
    }

    private static double EstimateOffset(
        OpenRecording recording,
        int reference,
        int view,
        Workspace workspace,
        CancellationToken cancel
    )
    {
        var pair = recording.Geometry.IsNamed ? recording.Between(reference, view) : recording;
        var estimate = OffsetSearch.Run(pair, cancel);
        string whose = recording.HasManyViews ? $" for '{recording.Views[view].Name}'" : "";
        if (!estimate.IsDistinct)
            workspace.Warn(
                $"No offset stands out{whose}, so {estimate.Offset:0.####} is a guess: the scene may move too little."
            );
        return estimate.Offset;
    }

    private Job WithConventions()
    {
        string[] cameras = [.. Recording.Geometry.Cameras.Select(placed => placed.Camera.Name)];
        string? path = Method.Learns ? Settings.ConventionsPath : null;
        var landmarks = path is null ? null : CameraConventions.Read(path, Settings.Encoding, cameras);
        if (landmarks is null)
            return WithTables(OpenConventions(Settings, Method));
        return this with
        {
            GivenLandmarks = landmarks,
            GivenTables = CameraLandmark.TablesBetween(landmarks, cameras[0], cameras[1]),
        };
    }

    private Job WithTables(List<LandmarkTable> tables)
    {
        if (tables.Count > 0 && Recording.HasManyViews)
            throw new InputException(
                "it is a table for two cameras",
                "For more, start it with camera,point,landmark.",
                Settings.ConventionsPath
            );
        return this with { GivenTables = tables };
    }

    // A table for other detectors would otherwise be passed over in silence.
    private void VerifyGivenIds(List<FrameResult> sample)
    {
        if (GivenTables.Count == 0 || sample.Count == 0)
            return;
        var pairs = GivenTables.SelectMany(table => table.Pairs).ToList();
        Verify("left", frame => frame.Left, pairs.ConvertAll(pair => pair.Left));
        Verify("right", frame => frame.Right, pairs.ConvertAll(pair => pair.Right));

        void Verify(string side, Func<FrameResult, CameraView> viewOf, List<Id> given)
        {
            var objects = sample.SelectMany(frame => viewOf(frame).Objects);
            var seen = objects.SelectMany(set => set.Points.ToArray(), (_, point) => point.Id).ToHashSet();
            if (given.Count == 0 || seen.Count == 0 || given.Exists(seen.Contains))
                return;
            throw new InputException(
                $"the {side} landmarks have none of its ids, such as {given[0]}",
                $"Use their own ids, such as {seen.Min()}.",
                Settings.ConventionsPath
            );
        }
    }
}
