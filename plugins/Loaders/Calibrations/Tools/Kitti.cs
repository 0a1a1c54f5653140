using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>
/// calib_cam_to_cam.txt has S, K, D, R and T from camera 00, for the cameras 00 to 03. The benchmarks' calib.txt has
/// only the projections P0 to P3 into the rectified images.
/// </summary>
internal sealed class Kitti : ICalibrationTool
{
    public string Description => "KITTI's: for unrectified images, unless it has only projections";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        var texts = root.Keys.Where((_, k) => root.Items[k].Kind == NodeKind.Text).ToList();
        var ids = texts.Where(IsOfCamera).Select(key => key[2..]).Distinct().ToList();
        if (ids.Count > 0 && texts.Exists(key => key is ['S', '_', ..]))
        {
            Leftovers.Report(file, root, IsOfCamera);
            return Map(ids.Select(id => (id, (Node?)Unrectified(root, id))));
        }

        var projections = texts.FindAll(key => key is ['P', >= '0' and <= '9']);
        if (projections.Count < 2 || root.Keys.Any(key => CalibrationKey.Parse(key).Role == Role.Intrinsics))
            return null;

        Leftovers.Report(file, root, key =>
            projections.Contains(key) || key.StartsWith("Tr", StringComparison.Ordinal)
        );
        return Map(projections.Select(key => (key[1..], (Node?)Rectified(root.Numbers(key, 12)))));
    }

    private static bool IsOfCamera(string key) => key is ['S' or 'K' or 'D' or 'R' or 'T', '_', >= '0' and <= '9', _];

    private static Node Unrectified(Node root, string id) =>
        Map(
            ("size", Of(root.Numbers($"S_{id}", 2))),
            ("K", Of(root.Numbers($"K_{id}", 9))),
            ("D", Of(root.Numbers($"D_{id}", 4, 5))),
            ("transform", Of(new Pose(root.Matrix($"R_{id}"), root.Vector($"T_{id}"))))
        );

    // P = K [I | t].
    private static Node Rectified(double[] p)
    {
        var intrinsics = Mat3.FromRows([.. p[..3], .. p[4..7], .. p[8..11]]);
        var pose = new Pose(Mat3.Identity, intrinsics.Inverse() * new Vec3(p[3], p[7], p[11]));
        return Map(("K", Of(intrinsics.ToArray())), ("transform", Of(pose)));
    }
}
