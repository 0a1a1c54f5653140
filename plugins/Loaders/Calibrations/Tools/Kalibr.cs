using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>
/// T_cam_imu maps the IMU's frame into a camera's, and T_imu_cam back. A chain, T_cn_cnm1, is the general reader's.
/// </summary>
internal sealed class Kalibr : ICalibrationTool
{
    public string Description => "Kalibr's, with poses from its IMU";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        if (!root.Items.Any(HasImu))
            return null;
        bool isChained = root.Items.Any(own => own.At("T_cn_cnm1") is not null);
        Node CameraOf(Node own)
        {
            var pose = own.At("T_cam_imu") is null ? own.Transform("T_imu_cam").Inverse() : own.Transform("T_cam_imu");
            return own.With(("T_cam_imu", null), ("T_imu_cam", null), ("transform", isChained ? null : Of(pose)));
        }

        return Map(
            root.Entries().Select(entry => (entry.Key, HasImu(entry.Value!) ? CameraOf(entry.Value!) : entry.Value))
        );
    }

    private static bool HasImu(Node own) => (own.At("T_cam_imu") ?? own.At("T_imu_cam")) is not null;
}
