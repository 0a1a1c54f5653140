using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>
/// jsonencode(toStruct(stereoParams)). MATLAB multiplies row vectors, except in the newer K and PoseCamera2.
/// </summary>
internal sealed class Matlab : ICalibrationTool
{
    public string Description => "MATLAB's: transposed matrices, pixels counted from 1, and rows before columns";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        if (root.At("CameraParameters1") is { } first && root.At("CameraParameters2") is { } second)
            return Map(("1", CameraOf(first)), ("2", CameraOf(second)), ("transform", Of(PoseOf(root))));
        bool isOneCamera =
            root.At("RadialDistortion") is not null
            && root.At("TangentialDistortion") is not null
            && root.At("WorldUnits") is not null;
        return isOneCamera ? CameraOf(root) : null;
    }

    private static Node CameraOf(Node own)
    {
        var k = own.At("K") is null ? own.Matrix("IntrinsicMatrix").Transposed() : own.Matrix("K");
        var fromZero = new Mat3(k.Row0 - new Vec3(0, 0, 1), k.Row1 - new Vec3(0, 0, 1), k.Row2);
        double[] radial = own.Numbers("RadialDistortion", 2, 3, 6);
        var distortion = Of([.. radial[..2], .. own.Numbers("TangentialDistortion", 2), .. radial[2..]]);
        var size = own.At("ImageSize") is { Items.Count: > 0 } ? Of(own.Numbers("ImageSize", 2)) : null;
        return Map(("K", Of(fromZero.ToArray())), ("D", distortion), ("shape", size));
    }

    private static Pose PoseOf(Node root) =>
        root.At("RotationOfCamera2") is null && root.At("PoseCamera2") is { } pose
            ? new(pose.Matrix("R"), pose.Vector("Translation"))
            : new(root.Matrix("RotationOfCamera2").Transposed(), root.Vector("TranslationOfCamera2"));
}
