using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>
/// c0.dat and rot_trans_c0.dat, in which a label is followed by rows of numbers. YAML sees those as one text.
/// </summary>
internal sealed class BodyPose3D : ICalibrationTool
{
    private static readonly string[] Labels = ["intrinsic", "distortion", "R", "T"];

    public string Description => "bodypose3d's: two files a camera, which share its number";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        bool beginsWithLabel =
            root.Keys is [var first, ..] && file.Head.StartsWith(first + ":", StringComparison.Ordinal);
        if (!beginsWithLabel || !root.Keys.Any(Labels.Contains) || root.Items.Any(value => value.Kind != NodeKind.Text))
            return null;

        return CameraOf(Path.GetFileNameWithoutExtension(file.Path)) is { } camera ? Map((camera, root)) : null;
    }

    // The last number in the name, or else its side.
    private static string? CameraOf(string name)
    {
        int end = name.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        int start = name.AsSpan(0, end).LastIndexOfAnyExceptInRange('0', '9') + 1;
        return end > 0 ? $"cam{name[start..end]}" : Array.Find(KeyWords.Of(name), word => word is "left" or "right");
    }
}
