using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Calibrations.Tools;

internal sealed class OpenPoseCamera : ICalibrationTool
{
    public string Description => "OpenPose's: CameraMatrix is the pose, [R | t]";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        if (root.At("CameraMatrix") is not { } pose || root.At("Intrinsics") is null)
            return null;

        bool hasFourColumns =
            pose.At("data")?.Items.Count == 12
            || pose.At("cols")?.Number == 4
            || pose.Items is [{ Items.Count: 4 }, _, _];
        return hasFourColumns
            ? root.With(("CameraMatrix", null), ("CameraMatrixInitial", null), ("transform", pose))
            : null;
    }
}
