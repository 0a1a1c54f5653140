using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>calib_cam_to_cam.txt: S, K, D, R and T from camera 00, for the cameras 00 to 03.</summary>
internal sealed class Kitti : ICalibrationTool
{
    public string Description => "KITTI's, for its unrectified images";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        if (root.At("S_00") is null || root.At("K_00") is not { Kind: NodeKind.Text })
            return null;
        Node CameraOf(string id) =>
            Map(
                ("size", Of(root.Numbers($"S_{id}", 2))),
                ("K", Of(root.Numbers($"K_{id}", 9))),
                ("D", Of(root.Numbers($"D_{id}", 4, 5))),
                ("transform", Of(new Pose(root.Matrix($"R_{id}"), root.Vector($"T_{id}"))))
            );
        var ids = root.Keys.Where(key => key is ['K', '_', _, _]).Select(key => key[2..]);
        return Map(ids.Select(id => (id, (Node?)CameraOf(id))));
    }
}
