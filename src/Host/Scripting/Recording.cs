using HotPot.Host.Inputs;
using HotPot.Host.Pipeline;

namespace HotPot;

/// <summary>A calibration and two cameras' landmarks, as files.</summary>
public sealed class Recording
{
    internal Recording(Settings settings) => Settings = settings;

    public StereoRig Rig => Opened.Geometry.Rig;

    public bool HasTruth => Settings["truth"] is not null;

    internal Settings Settings { get; }

    private OpenRecording Opened => field ??= new(Settings, ScriptApi.Workspace, ScriptApi.Cancellation);

    /// <summary>The same recording with further settings, such as "frame-offset=2".</summary>
    public Recording With(params string[] settings) => new(Settings.Changed(settings));

    /// <summary>The paired frames in order, read as they are asked for.</summary>
    public IEnumerable<Scene> Scenes()
    {
        using var truth = Settings["truth"] is { } path
            ? new TruthFile(path, Settings["encoding"]).Frames().GetEnumerator()
            : null;
        bool hasTruth = truth?.MoveNext() ?? false;
        foreach (var frame in Opened.Read(Opened.Pairs).Select(Opened.Geometry.Undistort))
        {
            while (hasTruth && truth!.Current.Frame < frame.Frame)
                hasTruth = truth.MoveNext();
            yield return new(Rig, frame)
            {
                Truth = hasTruth && truth!.Current.Frame == frame.Frame ? truth.Current.Pairs : [],
            };
        }
    }

    internal static Recording InFolder(string folder)
    {
        const string Remedy = "Name its entries calibration*, left* and right*, or give the three paths to Load.";
        if (!Directory.Exists(folder))
            throw new InputException("there is no such folder", "Check the path.", folder);
        string[] entries = [.. Directory.EnumerateFileSystemEntries(folder).Order(StringComparer.Ordinal)];
        string? Only(params string[] stems) =>
            Array.FindAll(entries, entry =>
                stems.Any(stem => Path.GetFileName(entry).StartsWith(stem, StringComparison.OrdinalIgnoreCase))
            ) switch
            {
                [] when stems[0] == "truth" => null,
                [var one] => one,
                var found => throw new InputException(
                    $"{found.Length} entries begin with '{stems[0]}'",
                    Remedy,
                    folder
                ),
            };
        return new(
            Settings
                .None.With("calibration", Only("calibration"))
                .With("left", Only("left", "rgb"))
                .With("right", Only("right", "thermal"))
                .With("truth", Only("truth"))
        );
    }
}
