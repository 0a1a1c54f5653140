using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>
/// T_cam_imu maps the IMU's frame into a camera's; T_imu_cam and EuRoC's T_BS map it back. A chain, T_cn_cnm1, is the
/// general reader's.
/// </summary>
internal sealed class Kalibr : ICalibrationTool
{
    private const string IntoCamera = "T_cam_imu";

    private static readonly string[] Keys = [IntoCamera, "T_imu_cam", "T_BS"];

    public string Description => "Kalibr's, with poses from its IMU";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        if (Array.Find(Keys, key => root.At(key) is not null) is not { } given)
            return null;

        // An IMU has a pose too.
        var pose = given == IntoCamera ? root.Transform(given) : root.Transform(given).Inverse();
        bool isCamera = root.At("intrinsics") is not null;
        var rest = root.With([.. Keys.Select(key => (key, (Node?)null))]);
        return isCamera ? rest.With(("transform", Of(pose)), ("unposed", Node.Of("true"))) : rest;
    }
}
