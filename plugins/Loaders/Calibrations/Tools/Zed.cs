using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>Stereolabs' SN….conf, with both cameras for each resolution.</summary>
internal sealed class Zed : ICalibrationTool
{
    public static readonly PluginOption<string?> Resolution = PluginOption.Text(
        "resolution",
        "Of a ZED's .conf: 2K, FHD, HD or VGA"
    );

    private const string LeftPrefix = "LEFT_CAM_";

    public string Description => "a ZED's, for its unrectified images, in millimetres";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        string[] offered =
        [
            .. root
                .Keys.Where(key => key.StartsWith(LeftPrefix, StringComparison.Ordinal))
                .Select(key => key[LeftPrefix.Length..]),
        ];
        if (offered.Length == 0 || root.At("STEREO") is not { } stereo)
            return null;
        string? chosen = options.Get(Resolution)?.ToUpperInvariant() ?? (offered is [var only] ? only : null);
        if (chosen is null || !offered.Contains(chosen))
            throw new InputException(
                $"it has the resolutions {string.Join(", ", offered)}",
                $"Name the one that was recorded, as in --set resolution={offered[0]}."
            );

        double Value(string name) => stereo.Number($"{name}_{chosen}", stereo.Number(name, fallback: 0));
        var pose = new Pose(
            Mat3.FromRodrigues(new(Value("RX"), Value("CV"), Value("RZ"))),
            new(-stereo.Number("Baseline"), Value("TY"), Value("TZ"))
        );
        var size = chosen switch
        {
            "2K" => Of(2208, 1242),
            "FHD" => Of(1920, 1080),
            "HD" => Of(1280, 720),
            "VGA" => Of(672, 376),
            _ => null,
        };
        return Map(
            ("left", root.At(LeftPrefix + chosen)),
            ("right", root.At($"RIGHT_CAM_{chosen}")),
            ("transform", Of(pose)),
            ("size", size)
        );
    }
}
