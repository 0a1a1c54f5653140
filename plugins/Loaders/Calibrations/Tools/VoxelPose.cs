using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>
/// Shelf and Campus as VoxelPose and MMPose have them: x = R (X − T), with radial k and tangential p.
/// </summary>
internal sealed class VoxelPose : ICalibrationTool
{
    private static readonly string[] Signature = ["fx", "k", "p", "R", "T"];

    public string Description => "VoxelPose's: T is the camera's centre";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        static bool IsCamera(Node? own) => Signature.All(own!.Keys.Contains);
        return root.Items.Any(IsCamera)
            ? Map(
                root.Entries()
                    .Select(entry => (entry.Key, IsCamera(entry.Value) ? CameraOf(entry.Value!) : entry.Value))
            )
            : null;
    }

    private static Node CameraOf(Node own)
    {
        double[] radial = own.Numbers("k", 2, 3);
        var rotation = own.Matrix("R");
        var pose = new Pose(rotation, -(rotation * own.Vector("T")));
        return own.With(
            ("k", null),
            ("p", null),
            ("R", null),
            ("T", null),
            ("D", Of([.. radial[..2], .. own.Numbers("p", 2), .. radial[2..]])),
            ("transform", Of(pose))
        );
    }
}
