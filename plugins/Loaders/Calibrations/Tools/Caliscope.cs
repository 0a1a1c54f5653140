using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

internal sealed class Caliscope : ICalibrationTool
{
    public string Description => "Caliscope's: a camera without a pose has none, rather than being the origin";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        if (
            root.At("cameras") is not { Kind: NodeKind.Map } cameras
            || !cameras.Items.Any(own => (own.At("cam_id") ?? own.At("port")) is not null)
        )
            return null;
        return root.With(
            (
                "cameras",
                Map(
                    cameras
                        .Entries()
                        .Select(entry => (entry.Key, (Node?)entry.Value!.With(("unposed", Node.Of("true")))))
                )
            )
        );
    }
}
