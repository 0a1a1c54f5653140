using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>Keys such as LEFT.K in version 2, which are ROS's, and Camera1.fx in version 3.</summary>
internal sealed class OrbSlam : ICalibrationTool
{
    public string Description => "ORB-SLAM's: dotted keys, and a transform from the second camera into the first";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        Node Under(string prefix) =>
            Map(
                root.Entries()
                    .Where(entry => entry.Key.StartsWith(prefix + ".", StringComparison.Ordinal))
                    .Select(entry => (entry.Key[(prefix.Length + 1)..], entry.Value))
            );
        if (root.Keys.Contains("LEFT.K"))
            return Map(("left", Under("LEFT")), ("right", Under("RIGHT")));
        var common = Under("Camera");
        var first = root.Keys.Contains("Camera1.fx") ? Under("Camera1") : common;
        if (first.At("fx") is null)
            return null;
        (string, Node?)[] shared =
        [
            ("model", common.At("type")),
            ("width", common.At("width")),
            ("height", common.At("height")),
        ];
        if (root.Keys.Contains("Camera2.fx"))
        {
            var secondToFirst = root.Transform(root.At("Tlr") is null ? "Stereo.T_c1_c2" : "Tlr");
            return Map([("1", first), ("2", Under("Camera2")), ("transform", Of(secondToFirst.Inverse())), .. shared]);
        }

        // Rectified images: one camera twice, a baseline apart.
        double baseline = root.At("Stereo.b") is null
            ? root.Number("Camera.bf") / first.Number("fx")
            : root.Number("Stereo.b");
        return Map([
            ("1", first),
            ("2", first),
            ("transform", Of(new Pose(Mat3.Identity, new(-baseline, 0, 0)))),
            .. shared,
        ]);
    }
}
