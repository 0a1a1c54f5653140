using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Calibrations.Tools;

internal sealed class Caliscope : ICalibrationTool
{
    public string Description => "Caliscope's: a camera without a pose has none, rather than being the origin";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        bool hasId = (root.At("cam_id") ?? root.At("port")) is not null;
        return hasId && root.At("matrix") is not null ? root.With(("unposed", Node.Of("true"))) : null;
    }
}
