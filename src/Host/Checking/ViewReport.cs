using HotPot.Host.Inputs;

namespace HotPot.Host.Checking;

/// <summary>What `check` understood of one view.</summary>
internal sealed class ViewReport(OpenRecording recording, int view, IReadOnlyList<RawMoment> sample)
{
    private readonly LandmarkSource source = recording.Views[view].Source;
    private readonly Camera camera = recording.Geometry.Cameras[view].Camera;
    private readonly List<SourceFrame> frames = [.. sample.Select(moment => moment.Views[view])];

    public string Name => recording.Views[view].Name;

    private string Units => recording.Geometry.Mappings[view].AreFractions ? "fractions" : "pixels";

    private int MostObjects => frames.Select(frame => frame.Objects.Count).DefaultIfEmpty().Max();

    private int MostPoints =>
        frames.SelectMany(frame => frame.Objects, (_, set) => set.Points.Length).DefaultIfEmpty().Max();

    /// <summary>The detectors that give this many points.</summary>
    private string? Convention =>
        MostPoints switch
        {
            468 => "MediaPipe face mesh",
            478 => "MediaPipe or T-FAKE dense face",
            70 => "T-FAKE sparse or OpenPose face",
            68 => "iBUG-68 face",
            33 => "MediaPipe pose",
            25 => "OpenPose body",
            21 => "hand",
            5 => "TFW face",
            _ => null,
        };

    public void AddTo(Table table)
    {
        string model = camera.Lens.IsFisheye ? "fisheye" : "pinhole";
        string coefficients = Text.Count(camera.Lens.Coefficients.Count, "distortion coefficient");
        table.Add(
            recording.Geometry.IsNamed ? Name : Text.Capitalized(Name),
            $"camera {Text.Camera(camera)}, {model} with {coefficients}"
        );

        string files = Text.Count(source.Files.Paths.Count, "file");
        string range = $"{Text.Count(source.Numbers.Length, "frame")} ({source.Numbers[0]} to {source.Numbers[^1]})";
        table.Add("", $"format {source.Files.Loader.Name}, {files}, {range}, in {Units}");
        table.AddLines("", source.Files.Notes.Facts);

        string convention = Convention is null ? "" : $" ({Convention})";
        if (MostPoints > 0)
            table.Add(
                "",
                $"up to {Text.Count(MostObjects, "object")} of up to {Text.Count(MostPoints, "point")}{convention}"
            );
    }

    public JsonMap ToJson() =>
        new()
        {
            ["camera"] = camera.Name,
            ["size"] = camera.Size?.ToString(),
            ["format"] = source.Files.Loader.Name,
            ["files"] = source.Files.Paths.Count,
            ["frames"] = source.Numbers.Length,
            ["units"] = Units,
            ["objects"] = MostObjects,
            ["points"] = MostPoints,
            ["convention"] = Convention,
            ["read"] = source.Files.Notes.Facts,
        };
}
