using HotPot.Host.Calibrating.Auditing;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;

namespace HotPot.Host.Running;

/// <summary>A recording that is ready to be matched. Every command and script opens its inputs here.</summary>
internal sealed record Job(OpenRecording Recording, Method Method, FrameMatcher Matcher, TruthFile? Truth)
{
    /// <summary>With an estimated offset filled in.</summary>
    public RunSettings Settings => Recording.Settings;

    public Conventions Given { get; private init; } = Conventions.None;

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

    public static Job Open(SettingTexts texts, Workspace workspace, CancellationToken cancel) =>
        Open(new RunSettings(texts), workspace, cancel);

    /// <summary>What is quick to check is checked before the landmarks are read.</summary>
    public static Job Open(RunSettings settings, Workspace workspace, CancellationToken cancel)
    {
        var method = new Method(settings.Method, workspace.Plugins, workspace.Warn);
        WarmUp.Plugin(method.Solver);
        var recording = OpenRecording(settings, workspace, cancel);
        var given = OpenConventions(recording, method, workspace.ForReading(cancel));

        // Between unlike skeletons, it is equal names that are the same landmark.
        if (given.Landmarks.Count > 0 && settings.ConventionsPath is null)
            method = Method.Of(settings.Texts.Without(KnownSettings.SameLandmarks), workspace.Plugins);
        var job = new Job(recording, method, new(recording.Geometry.CameraSet, method), OpenTruth(recording))
        {
            Given = given,
        };
        IdleOptions.Warn(job, workspace.Warn);
        return job;
    }

    /// <summary>What --conventions says, or else the views' skeletons.</summary>
    private static Conventions OpenConventions(OpenRecording recording, Method method, InputContext context)
    {
        var rig = recording.Geometry.CameraSet.World;
        string[] cameras = [.. rig.Cameras.Select(camera => camera.Name)];
        var skeletons = ViewSkeletons.Of(recording, context);
        if (recording.Settings.ConventionsPath is not { } path)
            return Conventions.Of(
                method.Learns ? ViewSkeletons.Correspondences(skeletons, recording) : [],
                cameras
            ) with
            {
                Skeletons = skeletons,
            };
        return ReadConventions(path, recording.Settings, method, rig) with { Skeletons = skeletons };
    }

    public static Conventions ReadConventions(string path, RunSettings settings, Method method, CameraRig rig)
    {
        if (!method.Learns)
            throw new InputException(
                $"the solver '{method.Solver.Name}' cannot use {KnownSettings.Conventions}",
                "Use the default solver, or leave the option out."
            );
        return Conventions.Read(path, settings.Encoding, [.. rig.Cameras.Select(camera => camera.Name)]);
    }

    /// <summary>For a script that matches the frames itself, and so may not have named a method yet.</summary>
    public static OpenRecording OpenRecording(RunSettings settings, Workspace workspace, CancellationToken cancel)
    {
        var recording = new OpenRecording(settings, workspace.ForReading(cancel));
        var offsets = recording.Settings.Offsets;
        int reference = Math.Max(0, offsets.ToList().FindIndex(offset => !offset.IsAuto));
        foreach (int view in Enumerable.Range(0, offsets.Count).Where(view => offsets[view].IsAuto))
        {
            double offset = view == reference ? 0 : EstimateOffset(recording, reference, view, workspace, cancel);
            recording = recording.WithOffset(view, offset);
        }

        return recording;
    }

    public static TruthFile? OpenTruth(OpenRecording recording) =>
        recording.Settings.TruthPath is { } path ? new(path, recording) : null;

    /// <summary>The same files and method, under settings that differ in geometry or offsets.</summary>
    public Job With(RunSettings settings) => With(Recording.With(settings));

    /// <summary>The same for a recording that differs so, and with nothing learned.</summary>
    public Job With(OpenRecording recording) =>
        this with
        {
            Recording = recording,
            Matcher = new(recording.Geometry.CameraSet, Method),
        };

    /// <summary>Null for a solver that does not learn.</summary>
    public Lesson? Learn(CancellationToken cancel)
    {
        if (!Matcher.Learns)
            return null;
        var sample = RecordingSample.Of(Recording, cancel).ConvertAll(Recording.UndistortAsUsual);
        Given.VerifyIds(sample, Settings.ConventionsPath);
        return Streams.Abandonable(() => Matcher.Learn(sample, Given), cancel);
    }

    public Job Taught(Lesson? lesson) => this with { Matcher = new(Recording.Geometry.CameraSet, Method, lesson) };

    /// <summary>
    /// The results of the moments at the positions that are wanted, in order; those around them only inform.
    /// </summary>
    /// <param name="finish">Done on the workers.</param>
    public IEnumerable<T> Match<T>(
        IEnumerable<RawMoment> moments,
        IndexRange wanted,
        Func<RigFrame, T> finish,
        CancellationToken cancel
    )
    {
        int largestBatch = Recording.FramesEachBatch / Recording.Views.Count;
        return Matcher.Match(moments, wanted, Recording.Geometry.Undistort, finish, largestBatch, cancel);
    }

    private static double EstimateOffset(
        OpenRecording recording,
        int reference,
        int view,
        Workspace workspace,
        CancellationToken cancel
    )
    {
        var (further, isDistinct) = RigAudit.OffsetOf(recording, view, reference, cancel);
        double offset = recording.Settings.Offsets[view].Value + further;
        string whose = recording.Geometry.IsNamed ? $" for '{recording.Views[view].Name}'" : "";
        if (!isDistinct)
            workspace.Warn(
                $"No offset stands out{whose}, so {offset:0.####} is a guess: the scene may move too little."
            );
        return offset;
    }
}
