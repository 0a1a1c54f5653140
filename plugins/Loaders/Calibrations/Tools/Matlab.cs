using HotPot.Loaders.Syntax;
using HotPot.Tables;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>
/// jsonencode(toStruct(stereoParams)). MATLAB multiplies row vectors, except in the newer K and PoseCamera2.
/// </summary>
internal sealed class Matlab : ICalibrationTool
{
    // Parts of the keys that are read, or that repeat those or describe the calibration's pictures.
    private static readonly string[] Known =
    [
        "camera",
        "intrinsic",
        "distortion",
        "imagesize",
        "vectors",
        "matrices",
        "focallength",
        "principalpoint",
        "skew",
        "numpatterns",
    ];

    public string Description => "MATLAB's: transposed matrices, pixels counted from 1, and rows before columns";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        if ((root.At("CameraParameters1") ?? root.At("CameraParameters2")) is { } any && IsCamera(NumbersIn(any)))
        {
            Leftovers.Report(file, root, IsKnown);
            var first = CameraOf(root.Table("CameraParameters1"), file);
            var second = CameraOf(root.Table("CameraParameters2"), file);
            return Map(("1", first), ("2", second), ("transform", Of(PoseOf(root))));
        }

        return IsCamera(root) && root.At("WorldUnits") is not null ? CameraOf(root, file) : null;
    }

    private static bool IsCamera(Node own) =>
        (own.At("RadialDistortion") ?? own.At("TangentialDistortion") ?? own.At("IntrinsicMatrix")) is not null;

    private static bool IsKnown(string key) => key == "K" || Known.Any(Names.Normalize(key).Contains);

    // Newer versions also keep a camera's numbers in a cameraIntrinsics of its own.
    private static Node NumbersIn(Node camera) =>
        !IsCamera(camera) && camera.At("Intrinsics") is { } inner ? inner : camera;

    private static Mat3 MatrixOf(Node own)
    {
        if (own.At("K") is not null)
            return own.Matrix("K");
        if (own.At("IntrinsicMatrix") is not null || own.At("FocalLength") is null)
            return own.Matrix("IntrinsicMatrix").Transposed();

        double[] focal = own.Numbers("FocalLength", 2);
        double[] centre = own.Numbers("PrincipalPoint", 2);
        return Mat3.FromRows(focal[0], own.Number("Skew", fallback: 0), centre[0], 0, focal[1], centre[1], 0, 0, 1);
    }

    private static Node CameraOf(Node camera, InputFile file)
    {
        var own = NumbersIn(camera);
        Leftovers.Report(file, own, IsKnown);
        var k = MatrixOf(own);
        var fromZero = new Mat3(k.Row0 - new Vec3(0, 0, 1), k.Row1 - new Vec3(0, 0, 1), k.Row2);
        double[] distortion = CameraLenses.Interleaved(
            own.Numbers("RadialDistortion", 2, 3, 6),
            own.Numbers("TangentialDistortion", 2)
        );
        var size = own.At("ImageSize") is { Items.Count: > 0 } ? Of(own.Numbers("ImageSize", 2)) : null;
        return Map(("K", Of(fromZero.ToArray())), ("D", Of(distortion)), ("shape", size));
    }

    private static Pose PoseOf(Node root)
    {
        if (root.At("RotationOfCamera2") is not null || root.At("PoseCamera2") is not { } pose)
            return new(root.Matrix("RotationOfCamera2").Transposed(), root.Vector("TranslationOfCamera2"));

        return pose.At("A") is null ? new(pose.Matrix("R"), pose.Vector("Translation")) : pose.Transform("A");
    }
}
