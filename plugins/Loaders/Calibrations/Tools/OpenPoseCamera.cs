using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Calibrations.Tools;

internal sealed class OpenPoseCamera : ICalibrationTool
{
    public string Description => "OpenPose's: CameraMatrix is the pose, [R | t]";

    public Node? Restate(Node root, InputFile file, OptionValues options) =>
        root.At("Intrinsics") is not null && root.At("CameraMatrix") is { } pose && pose.At("cols")?.Number == 4
            ? root.With(("CameraMatrix", null), ("CameraMatrixInitial", null), ("transform", pose))
            : null;
}
