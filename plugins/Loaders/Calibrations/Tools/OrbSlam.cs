using System.Text.RegularExpressions;
using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>Keys such as LEFT.K in version 2, which are ROS's, and Camera1.fx in version 3.</summary>
internal sealed partial class OrbSlam : ICalibrationTool
{
    private static readonly string[] Signature =
    [
        "LEFT.K",
        "RIGHT.K",
        "Camera1.fx",
        "Camera2.fx",
        "Camera.fx",
        "Camera.bf",
    ];
    private static readonly string[] Undotted = ["Tlr", "Tbc", "ThDepth", "thFarPoints", "DepthMapFactor"];

    public string Description => "ORB-SLAM's: dotted keys, and a transform from the second camera into the first";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        if (!root.Keys.Any(Signature.Contains))
            return null;

        Leftovers.Report(file, root, key => key.Contains('.') ? !StrayOfCamera().IsMatch(key) : Undotted.Contains(key));
        if (Under(root, "LEFT").Keys.Count > 0)
            return Map(Named("LEFT", "left", Under(root, "LEFT")), Named("RIGHT", "right", Under(root, "RIGHT")));

        var common = Under(root, "Camera");
        var first = Under(root, "Camera1") is { Keys.Count: > 0 } own ? own : common.With(("bf", null));
        var second = Under(root, "Camera2");
        bool isRectified = second.Keys.Count == 0;
        var pose = isRectified
            ? Sideways(root, first)
            : root.Transform(root.At("Tlr") is null ? "Stereo.T_c1_c2" : "Tlr").Inverse();
        return Map(
            Named("Camera1", "1", first),
            Named("Camera2", "2", isRectified ? first : second),
            ("transform", Of(pose)),
            ("model", common.At("type")),
            ("width", common.At("width")),
            ("height", common.At("height"))
        );
    }

    // Under its prefix, so that messages have the keys as they are written.
    private static (string, Node?) Named(string prefix, string name, Node camera) =>
        (prefix, camera.With(("name", Node.Of(name))));

    private static Node Under(Node root, string prefix)
    {
        var own = root.Entries().Where(entry => entry.Key.StartsWith(prefix + ".", StringComparison.Ordinal));
        return Map(own.Select(entry => (entry.Key[(prefix.Length + 1)..], entry.Value)));
    }

    // Rectified images: one camera twice, a baseline apart.
    private static Pose Sideways(Node root, Node camera)
    {
        double baseline = root.At("Stereo.b") is null
            ? root.Number("Camera.bf") / camera.Number("fx")
            : root.Number("Stereo.b");
        return new(Mat3.Identity, new(-baseline, 0, 0));
    }

    // A camera's number under a prefix that is not read.
    [GeneratedRegex(@"^(?!(LEFT|RIGHT|Camera[12]?)\.).*\.([fc][xy]|[kp]\d|[KDRP])$")]
    private static partial Regex StrayOfCamera();
}
