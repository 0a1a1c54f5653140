using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>
/// A camera of Shelf or Campus as VoxelPose and MMPose have it: x = R (X − T), with radial k and tangential p.
/// </summary>
internal sealed class VoxelPose : ICalibrationTool
{
    public string Description => "VoxelPose's: T is the camera's centre";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        // By the exact keys, since K may stand beside k.
        Node? Exactly(string key) => root.Entries().FirstOrDefault(entry => entry.Key == key).Value;
        bool hasRadial =
            Exactly("k") is { Kind: NodeKind.List, Items: [{ Items.Count: < 2 }, _] or [{ Items.Count: < 2 }, _, _] };
        bool hasTangential = Exactly("p") is { Kind: NodeKind.List, Items.Count: 2 };
        if (!hasRadial && !hasTangential)
            return null;

        var lens = Map(("k", Exactly("k")), ("p", Exactly("p")));
        double[] distortion = CameraLenses.Interleaved(lens.Numbers("k", 2, 3), lens.Numbers("p", 2));
        var rotation = root.Matrix("R");
        if (Exactly("T") is null)
            throw new InputException(
                "beside VoxelPose's k and p, the key 'T' is missing",
                "Give the camera's centre as T.",
                root.Place
            );

        var pose = new Pose(rotation, -(rotation * root.Vector("T")));
        var rest = root.Entries().Where(entry => entry.Key is not ("k" or "p" or "R" or "T"));
        return Map([.. rest, ("D", Of(distortion)), ("transform", Of(pose))]);
    }
}
