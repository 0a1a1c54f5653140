using HotPot.Loaders.Syntax;
using HotPot.Tables;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>Stereolabs' SN….conf, with both cameras for each resolution.</summary>
internal sealed class Zed : ICalibrationTool
{
    public static readonly PluginOption<string?> Resolution = PluginOption.Text(
        "resolution",
        "Of a ZED's .conf: 2K, FHD, HD or VGA"
    );

    private static readonly string[] Angles = ["RX", "CV", "RZ"];
    private static readonly string[] OfStereo = ["BASELINE", "TY", "TZ", .. Angles];

    public string Description => "a ZED's, for its unrectified images, in millimetres";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        string[] offered = [.. root.Keys.Select(ResolutionOf).OfType<string>().Distinct()];
        if (offered.Length == 0 || (root.At("STEREO") is null && offered.All(own => SizeOf(own) is null)))
            return null;

        var stereo = root.Table("STEREO");
        if (stereo.At("R") is not null)
            return null;

        string? chosen = options.Get(Resolution)?.ToUpperInvariant() ?? (offered is [var only] ? only : null);
        if (chosen is null || !offered.Contains(chosen))
            throw new InputException(
                $"it has the resolutions {string.Join(", ", offered)}",
                $"Name the one that was recorded, as in --set resolution={offered[0]}."
            );

        Leftovers.Report(file, stereo, key => IsOfStereo(key, offered));
        string[] absent = Array.FindAll(Angles, name => (stereo.At($"{name}_{chosen}") ?? stereo.At(name)) is null);
        if (absent.Length > 0)
            file.Warn($"[STEREO] lacks {Names.Listed(absent.Select(name => $"{name}_{chosen}"))}, taken as 0.");

        double Value(string name) => stereo.Number($"{name}_{chosen}", stereo.Number(name, fallback: 0));
        var rotation = Mat3.FromRodrigues(new(Value("RX"), Value("CV"), Value("RZ")));
        var pose = new Pose(rotation, new(-stereo.Number("Baseline"), Value("TY"), Value("TZ")));
        return Map(
            ("left", root.Table($"LEFT_CAM_{chosen}")),
            ("right", root.Table($"RIGHT_CAM_{chosen}")),
            ("transform", Of(pose)),
            ("size", SizeOf(chosen))
        );
    }

    private static bool IsOfStereo(string key, string[] offered) =>
        key.ToUpperInvariant().Split('_') is [var name, .. var resolutions]
        && OfStereo.Contains(name)
        && resolutions.All(own => offered.Contains(own) || SizeOf(own) is not null);

    private static string? ResolutionOf(string key) =>
        key.ToUpperInvariant().Split('_') is ["LEFT" or "RIGHT", "CAM", var resolution] ? resolution : null;

    private static Node? SizeOf(string resolution) =>
        resolution switch
        {
            "2K" => Of(2208, 1242),
            "FHD" => Of(1920, 1080),
            "HD" => Of(1280, 720),
            "VGA" => Of(672, 376),
            _ => null,
        };
}
