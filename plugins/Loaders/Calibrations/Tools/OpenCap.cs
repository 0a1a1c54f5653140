using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>A pickle a camera. They all have one name, in a folder for each camera.</summary>
internal sealed class OpenCap : ICalibrationTool
{
    public string Description => "OpenCap's: the height before the width";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        if (!root.Keys.Contains("intrinsicMat") || root.At("imageSize") is not { } size)
            return null;
        bool hasStockName = Path.GetFileName(file.Path).StartsWith("cameraIntrinsics", StringComparison.Ordinal);
        var name = hasStockName ? Node.Of(new FileInfo(file.Path).Directory!.Name) : null;
        return root.With(("imageSize", null), ("rotation_EulerAngles", null), ("shape", size), ("name", name));
    }
}
