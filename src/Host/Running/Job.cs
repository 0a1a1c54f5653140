using HotPot.Host.Computing;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Settings;

namespace HotPot.Host.Running;

/// <summary>A recording that is ready to be matched. Every command and script opens its inputs here.</summary>
internal sealed record Job(OpenRecording Recording, Method Method, FrameMatcher Matcher, TruthFile? Truth)
{
    /// <summary>The tables of --conventions.</summary>
    public IReadOnlyList<LandmarkTable> GivenTables { get; private init; } = [];

    /// <summary>With an estimated offset filled in.</summary>
    public RunSettings Settings => Recording.Settings;

    /// <summary>"kind name version" of each plugin used.</summary>
    public List<string> PluginVersions
    {
        get
        {
            var plugins = Recording.Loaders.Append(Method.Cost).Append(Method.Solver);
            return [.. plugins.Select(plugin => $"{plugin.Kind} {plugin.Name} {plugin.Version}").Distinct()];
        }
    }

    /// <summary>What is quick to check is checked before the landmarks are read.</summary>
    public static Job Open(SettingTexts given, Workspace workspace, CancellationToken cancel)
    {
        var settings = new RunSettings(given);
        var method = new Method(settings.Method, workspace.Plugins, workspace.Warn);
        WarmUp.Plugin(method.Solver);
        var tables = OpenConventions(settings, method);
        var recording = OpenRecording(settings, workspace, cancel);
        return new(recording, method, new(recording.Geometry.Rig, method), OpenTruth(settings))
        {
            GivenTables = tables,
        };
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
        if (!settings.Pairing.Offset.IsAuto)
            return recording;
        var estimate = OffsetSearch.Run(recording, workspace.Plugins, cancel);
        if (!estimate.IsDistinct)
            workspace.Warn(
                $"No offset stands out, so {estimate.Offset:0.####} is a guess: the scene may move too little."
            );
        return recording.WithOffset(estimate.Offset);
    }

    public static TruthFile? OpenTruth(RunSettings settings) =>
        settings.TruthPath is { } path ? new(path, settings.Encoding) : null;

    /// <summary>Null for a solver that does not learn.</summary>
    public Lesson? Learn(CancellationToken cancel)
    {
        if (!Method.Learns)
            return null;
        var sample = RecordingSample.Of(Recording, cancel).ConvertAll(Recording.Geometry.UndistortPair);
        VerifyGivenIds(sample);
        return Streams.Abandonable(() => Matcher.Learn(sample, GivenTables), cancel);
    }

    public Job Taught(Lesson? lesson)
    {
        var method = Method.Taught(lesson);
        return this with { Method = method, Matcher = new(Recording.Geometry.Rig, method) };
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
