using System.Text.RegularExpressions;
using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

/// <summary>Words and switches beside a calibration's numbers, which may say that those are not OpenCV's.</summary>
internal static partial class Remarks
{
    // Anything longer is prose or a path.
    private const int Longest = 32;

    public static bool IsSwitch(Node value) => Names.Normalize(value.Text) is "true" or "false";

    public static bool NamesAnotherConvention(string key, Node value)
    {
        if (value.Text.Length is 0 or > Longest)
            return false;

        string text = Names.Normalize(value.Text);
        if (text == "true" && AlteredImage().IsMatch(Names.Normalize(key)))
            return true;
        if (OtherConvention().IsMatch(text))
            return true;

        // As in "world2cam: false" and "convention: camera_to_world".
        var direction = KeyDirection.Readings(IsSwitch(value) ? key : value.Text).FirstOrDefault().Direction;
        if (direction is null || KeyDirection.IsWorld(direction.From) == KeyDirection.IsWorld(direction.To))
            return false;

        return KeyDirection.IsWorld(direction.To) != (text == "false");
    }

    [GeneratedRegex("^(is)?(flip|mirror|undistorted|rectified)")]
    private static partial Regex AlteredImage();

    [GeneratedRegex("^(euler|rpy|deg(rees?)?$|opengl|blender|unity|col(umn)?major|k1k2k3p1|kannala|fisheye$)")]
    private static partial Regex OtherConvention();
}
