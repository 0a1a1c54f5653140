using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Settings;

namespace HotPot.Host.Running;

/// <summary>A recording that is ready to be matched. Every command and script opens its inputs here.</summary>
internal sealed record Job(OpenRecording Recording, Method Method, FrameMatcher Matcher, TruthFile? Truth)
{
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
        var recording = OpenRecording(settings, workspace, cancel);
        return new(recording, method, new(recording.Geometry.Rig, method), OpenTruth(settings));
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
}
