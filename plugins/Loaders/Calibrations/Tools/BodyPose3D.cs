using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>
/// c0.dat and rot_trans_c0.dat, in which a label is followed by rows of numbers. YAML sees those as one text.
/// </summary>
internal sealed class BodyPose3D : ICalibrationTool
{
    public string Description => "bodypose3d's: two files a camera, which share its number";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        if (
            root.Keys is not (["intrinsic", "distortion"] or ["R", "T"])
            || root.Items.Any(value => value.Kind != NodeKind.Text)
        )
            return null;
        string number = string.Concat(Path.GetFileNameWithoutExtension(file.Path).Where(char.IsAsciiDigit));
        return number == ""
            ? throw new InputException(
                "its name has no camera's number",
                "Name the files as in c0.dat and rot_trans_c0.dat."
            )
            : Map(($"cam{number}", root));
    }
}
