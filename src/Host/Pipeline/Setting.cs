namespace HotPot.Host.Pipeline;

/// <summary>
/// A setting of a run. The command line, scripts, the store and the browser all work from this one list.
/// </summary>
/// <param name="Placeholder">What the value is called in help; null for a switch.</param>
internal sealed record Setting(string Name, string? Placeholder, string Help)
{
    public static readonly IReadOnlyList<Setting> Inputs =
    [
        new("calibration", "FILE", "The stereo calibration; repeat it if intrinsics and extrinsics are apart")
        {
            IsPath = true,
            Repeats = true,
        },
        new("cameras", "LEFT,RIGHT", "Two cameras of the calibration, by name"),
        .. Sided("", "PATH", "The {0} camera's landmarks: a file, a folder or a glob", setting =>
            setting with
            {
                IsPath = true,
                Repeats = true,
            }
        ),
        .. Sided("-size", "WxH", "The size of the {0} image, if the calibration lacks it or the image was resized"),
        new("truth", "FILE", "The true matches, to score the run against") { IsPath = true },
        new("calibration-format", "NAME", "The calibration's loader, instead of choosing by content"),
        .. Sided("-format", "NAME", "The {0} landmarks' loader, instead of choosing by content"),
        .. Sided("-units", "pixels|fractions", "What the {0} coordinates are, instead of telling from their range"),
        .. Sided("-scale", "F", "Multiply the {0} pixels by F, or by FX,FY, to undo a resized image"),
        .. Sided("-shift", "X,Y", "Add X,Y to the {0} pixels, to undo a cropped image"),
        .. Sided("-rotate", "90|180|270", "Turn the {0} landmarks clockwise, to undo a rotated image"),
        .. Sided("-mirror", null, "Flip the {0} landmarks sideways, to undo a mirrored image"),
        new("swap-sides", null, "The left landmarks are of the calibration's second camera"),
        new("invert-pose", null, "R and T map the second camera into the first"),
        new("fisheye", "left|right|both", "Read four distortion coefficients as OpenCV's fisheye model"),
        new("min-confidence", "C", "Leave out landmarks whose detector confidence is under C"),
        new("encoding", "NAME", "The code page of text that is not Unicode [default: windows-1252]"),
        new("skip-bad-files", null, "In a folder, count an unreadable file as a failed frame and go on"),
        new("pair-by", "id|time|order", "How frames are paired [default: time with a rate or times option, else id]"),
        new("frame-offset", "N", "Pair left frame f with right frame f + N; 'auto' estimates N"),
        .. Sided("-fps", "RATE", "The {0} camera's frames a second"),
        .. Sided("-times", "FILE", "The {0} camera's timestamps", setting => setting with { IsPath = true }),
        new("time-unit", "s|ms|us|ns", "The unit of timestamps that do not name theirs"),
        new("time-offset", "SECONDS", "Pair left time t with right time t + SECONDS; 'auto' estimates it"),
        new(
            "tolerance",
            "SECONDS",
            "The most that paired frames may be apart [default: half the shorter frame period]"
        ),
    ];

    public static readonly IReadOnlyList<Setting> Method =
    [
        new("cost", "NAME", "The point cost [default: ray]"),
        new("solver", "NAME", "The solver [default: coherent]"),
        new("depth", "MIN:MAX", "The scene's depth range in the left camera, in the calibration's unit")
        {
            IsPluginOption = true,
        },
        new("beta", "B", "The weight of regularized-ray's depth penalty") { IsPluginOption = true },
        new("same-landmarks", null, "Equal point ids mean the same landmark, so only objects are matched")
        {
            IsPluginOption = true,
        },
        new("max-cost", "C", "Objects whose cost is above C stay unmatched") { IsPluginOption = true },
        new("set", "NAME=VALUE", "A plugin's option; see `hotpot plugins`") { Repeats = true },
        new("track-gap", "FRAMES", "How long a track waits for its object [default: 90]"),
        new("shard", "K/N", "Process only the K-th of N contiguous parts"),
        new("threads", "N", "The threads to use [default: all cores]"),
    ];

    public static readonly IReadOnlyList<Setting> All = [.. Inputs, .. Method];

    public bool IsPath { get; init; }

    public bool Repeats { get; init; }

    /// <summary>Short for --set NAME=VALUE.</summary>
    public bool IsPluginOption { get; init; }

    public static Setting? Named(string name) => All.FirstOrDefault(setting => setting.Name == name);

    private static Setting[] Sided(
        string suffix,
        string? placeholder,
        string help,
        Func<Setting, Setting>? adjust = null
    ) =>
        Array.ConvertAll(["left", "right"], side =>
            new Setting(side + suffix, placeholder, string.Format(help, side)) is var plain && adjust is null
                ? plain
                : adjust!(plain)
        );
}
