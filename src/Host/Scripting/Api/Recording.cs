using HotPot.Host.Inputs;
using HotPot.Host.Running;

namespace HotPot;

/// <summary>A calibration and its cameras' landmarks, as files.</summary>
public sealed class Recording
{
    internal Recording(SettingTexts settings) => Settings = settings;

    public StereoRig Rig => Opened.Geometry.Rig;

    public bool HasTruth => Settings.Has(KnownSettings.Truth);

    internal SettingTexts Settings { get; }

    private OpenRecording Opened =>
        field ??= Job.OpenRecording(new(Settings), ScriptApi.Workspace, ScriptApi.Cancellation);

    /// <summary>The same recording with further settings, such as "frame-offset=2".</summary>
    public Recording With(params string[] settings) => new(Settings.Changed(settings));

    /// <summary>
    /// The paired frames in order, read as they are asked for. Of more than two views, they show the first two.
    /// </summary>
    public IEnumerable<Scene> Scenes()
    {
        using var truth = Job.OpenTruth(Opened) is { } file ? new TruthCursor(file) : null;
        foreach (var frame in Opened.Read(Opened.Moments).Select(Opened.Geometry.UndistortPair))
        {
            var pairs = truth?.SkipTo(frame.Frame) ?? [];
            yield return new(Rig, frame) { Truth = pairs };
        }
    }

    internal static Recording Of(string calibration, params string[] views)
    {
        var settings = SettingTexts.None.With(KnownSettings.Calibration, calibration);
        foreach (var (view, path) in views.Index())
            settings = settings.With(KnownSettings.Landmarks[view], path);
        return new(settings);
    }

    internal static Recording InFolder(string folder)
    {
        if (!Directory.Exists(folder))
            throw new InputException("there is no such folder", "Check the path.", folder);
        var inputs = Of(Only(folder, "calibration"), Only(folder, "left", "rgb"), Only(folder, "right", "thermal"));
        bool hasTruth = Entries(folder, "truth").Count > 0;
        return hasTruth ? new(inputs.Settings.With(KnownSettings.Truth, Only(folder, "truth"))) : inputs;
    }

    private static List<string> Entries(string folder, params string[] stems)
    {
        bool Fits(string entry) =>
            stems.Any(stem => Path.GetFileName(entry).StartsWith(stem, StringComparison.OrdinalIgnoreCase));
        return [.. Directory.EnumerateFileSystemEntries(folder).Where(Fits)];
    }

    private static string Only(string folder, params string[] stems)
    {
        var found = Entries(folder, stems);
        if (found.Count != 1)
            throw new InputException(
                $"{found.Count} entries begin with '{stems[0]}'",
                "Name its entries calibration*, left* and right*, or give the three paths to Load.",
                folder
            );
        return found[0];
    }
}
