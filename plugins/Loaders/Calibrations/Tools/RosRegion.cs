using HotPot.Loaders.Syntax;
using HotPot.Tables;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>A camera_info describes the whole sensor. Its images are a region of that, and may be binned.</summary>
internal sealed class RosRegion : ICalibrationTool
{
    public string Description => "ROS's, with its roi and binning applied";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        var roi = root.At("roi") is { Kind: NodeKind.Map } given ? given : Map();
        string key = root.At("K") is null ? "camera_matrix" : "K";
        if (root.At(key) is null || (roi.At("x_offset") ?? root.At("binning_x")) is null)
            return null;
        Leftovers.Report(file, roi, key => Names.Normalize(key) is "xoffset" or "yoffset" or "width" or "height");
        double x = Math.Max(1, root.Number("binning_x", fallback: 1));
        double y = Math.Max(1, root.Number("binning_y", fallback: 1));
        var toImage = Mat3.FromRows(
            1 / x,
            0,
            -roi.Number("x_offset", fallback: 0) / x,
            0,
            1 / y,
            -roi.Number("y_offset", fallback: 0) / y,
            0,
            0,
            1
        );
        double Extent(string name) =>
            roi.Number(name, fallback: 0) is > 0 and var own
                ? own
                : root.Number(name, root.Number("image_" + name, fallback: 0));
        var intrinsics = Of((toImage * root.Matrix(key)).ToArray());
        return root.With(
            (key, intrinsics),
            ("size", Of(Extent("width") / x, Extent("height") / y)),
            ("roi", null),
            ("binning_x", null),
            ("binning_y", null)
        );
    }
}
