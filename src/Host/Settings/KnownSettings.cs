namespace HotPot.Host.Settings;

/// <summary>
/// The one declaration of every setting of a run: its name, help, type and default. The command line, scripts, the
/// store and the browser all work from it.
/// </summary>
internal static class KnownSettings
{
    public static readonly Setting<string?> Calibration = Paths(
        "calibration",
        "FILE",
        "The calibration; repeat it if intrinsics and extrinsics are apart"
    );
    public static readonly Setting<string[]?> Cameras = Optional(
        "cameras",
        "LEFT,RIGHT",
        "Two cameras of the calibration, by name",
        Parsers.CameraNames
    );
    public static readonly PerView<string?> Landmarks = new(view =>
        Paths(view, "PATH", $"The {view} camera's landmarks: a file, a folder or a glob")
    );
    public static readonly Setting<string?> View = new(
        "view",
        "NAME=PATH",
        "A camera of the calibration and its landmarks, for each of 2 to 32; or one path with {camera} in it",
        text => text,
        fallback: null
    )
    {
        IsPath = true,
        IsNamed = true,
        Repeats = true,
    };
    public static readonly PerView<ImageSize?> Size = new(view =>
        Optional(
            $"{view}-size",
            "WxH",
            $"The size of the {view} image, if the calibration lacks it or the image was resized",
            Parsers.Size
        )
    );
    public static readonly Setting<string?> Truth = File("truth", "The true matches, to score the run against");
    public static readonly Setting<string?> CalibrationFormat = Text(
        "calibration-format",
        "NAME",
        "The calibration's loader, instead of choosing by content"
    );
    public static readonly PerView<string?> Format = new(view =>
        Text($"{view}-format", "NAME", $"The {view} landmarks' loader, instead of choosing by content")
    );
    public static readonly PerView<CoordinateUnits?> Units = new(view =>
        Optional(
            $"{view}-units",
            "pixels|fractions|centred",
            $"What the {view} coordinates are, instead of telling from their range",
            Parsers.Units
        )
    );
    public static readonly PerView<(double X, double Y)> Scale = new(view =>
        new(
            $"{view}-scale",
            "F",
            $"Multiply the {view} pixels by F, or by FX,FY, to undo a resized image",
            text => Parsers.NumberPair(text, above: 0),
            fallback: (1, 1)
        )
    );
    public static readonly PerView<(double X, double Y)> Shift = new(view =>
        new(
            $"{view}-shift",
            "X,Y",
            $"Add X,Y to the {view} pixels, to undo a cropped image",
            text => Parsers.NumberPair(text),
            fallback: (0, 0)
        )
    );
    public static readonly PerView<int> Rotate = new(view =>
        new(
            $"{view}-rotate",
            "90|180|270",
            $"Turn the {view} landmarks clockwise, to undo a rotated image",
            Parsers.QuarterTurn,
            fallback: 0
        )
    );
    public static readonly PerView<bool> Mirror = new(view =>
        Switch($"{view}-mirror", $"Flip the {view} landmarks sideways, to undo a mirrored image")
    );
    public static readonly Setting<bool> SwapSides = Switch(
        "swap-sides",
        "The left landmarks are of the calibration's second camera"
    );
    public static readonly Setting<bool> InvertPose = Switch(
        "invert-pose",
        "R and T map the second camera into the first or, with more views, each camera into the world"
    );
    public static readonly Setting<bool> TransposeRotation = Switch(
        "transpose-rotation",
        "R is transposed, as MATLAB writes it, and T is not changed"
    );
    public static readonly Setting<bool> NegateTranslation = Switch(
        "negate-translation",
        "T has the wrong sign, and R is not changed"
    );
    public static readonly Setting<bool> EachPose = Switch(
        "each-pose",
        "With two cameras too, apply the three options above to each camera's own pose, not to that between them"
    );
    public static readonly Setting<string?> Fisheye = Text(
        "fisheye",
        "left|right|both",
        "Read four distortion coefficients as OpenCV's fisheye model; with --view, NAME,NAME,… or all"
    );
    public static readonly Setting<double> MinConfidence = new(
        "min-confidence",
        "C",
        "Leave out landmarks whose detector confidence is under C",
        text => Parsers.Number(text),
        fallback: double.NegativeInfinity
    );
    public static readonly Setting<string?> Encoding = Text(
        "encoding",
        "NAME",
        "The code page of text that is not Unicode [default: windows-1252]"
    );
    public static readonly Setting<bool> SkipBadFiles = Switch(
        "skip-bad-files",
        "In a folder, count an unreadable file as a failed frame and go on"
    );

    public static readonly Setting<PairBy?> PairBy = Optional(
        "pair-by",
        "id|time|order",
        "How frames are paired [default: time with a rate or times option, else id]",
        Parsers.PairBy
    );
    public static readonly Setting<ClockOffset> FrameOffset = Optional(
        "frame-offset",
        "N",
        "Pair left frame f with right frame f + N, which may be a fraction; 'auto' estimates a whole N",
        Parsers.Offset
    );
    public static readonly Setting<string?> ViewOffset = new(
        "view-offset",
        "NAME=N",
        "That view is N frames ahead, or N seconds if paired by time; 'auto' estimates N",
        text => text,
        fallback: null
    )
    {
        IsNamed = true,
        Repeats = true,
    };
    public static readonly PerView<double?> FrameRate = new(view =>
        Optional<double?>($"{view}-fps", "RATE", $"The {view} camera's frames a second", text =>
            Parsers.Number(text, above: 0)
        )
    );
    public static readonly PerView<string?> Times = new(view =>
        File($"{view}-times", $"The {view} camera's timestamps")
    );
    public static readonly Setting<double?> TimeUnit = Optional(
        "time-unit",
        "s|ms|us|ns",
        "The unit of timestamps that do not name theirs",
        Parsers.TimeUnit
    );
    public static readonly Setting<ClockOffset> TimeOffset = Optional(
        "time-offset",
        "SECONDS",
        "Pair left time t with right time t + SECONDS; 'auto' estimates it",
        Parsers.Offset
    );
    public static readonly Setting<double?> Tolerance = Optional<double?>(
        "tolerance",
        "SECONDS",
        "The most that paired frames may be apart [default: half the shorter frame period]",
        text => Parsers.Number(text, above: -double.Epsilon)
    );

    public static readonly Setting<bool> Refine = Switch(
        "refine",
        "Correct the cameras' poses and clocks by the landmarks, also where they change part-way"
    );

    public static readonly Setting<string> Cost = Defaulted("cost", "NAME", "The point cost", text => text, "ray");
    public static readonly Setting<string> Solver = Defaulted("solver", "NAME", "The solver", text => text, "coherent");
    public static readonly Setting<string?> Depth = Text(
        "depth",
        "MIN:MAX",
        "The scene's depth range in the left camera, in the calibration's unit"
    );
    public static readonly Setting<string?> Beta = Text("beta", "B", "The weight of regularized-ray's depth penalty");
    public static readonly Setting<string?> SameLandmarks = Text(
        "same-landmarks",
        placeholder: null,
        "Equal point ids mean the same landmark, so only objects are matched"
    );
    public static readonly Setting<string?> Conventions = File(
        "conventions",
        "Which landmark is which, whole or in part, instead of learning it"
    );

    public static readonly Setting<string?> Skeleton = new(
        "skeleton",
        "[VIEW=]NAME|FILE",
        "The landmarks' names, bones and sides, such as coco-17 or body-25, for one view or all",
        text => text,
        fallback: null
    )
    {
        IsNamed = true,
        Repeats = true,
        MayBePath = true,
    };
    public static readonly Setting<string?> MaxCost = Text(
        "max-cost",
        "C",
        "Objects whose cost is above C stay unmatched"
    );
    public static readonly Setting<string?> Set = new(
        "set",
        "NAME=VALUE",
        "A plugin's option; see `hotpot plugins`",
        text => text,
        fallback: null
    )
    {
        Repeats = true,
    };
    public static readonly Setting<int> TrackGap = Defaulted(
        "track-gap",
        "FRAMES",
        "How long a track waits for its object",
        text => Parsers.Whole(text, least: 0),
        90
    );

    public static readonly Setting<int?> Individuals = Optional<int?>(
        "individuals",
        "N",
        "How many there are in the whole recording; they are followed across any gap",
        text => Parsers.Whole(text, least: 1)
    );

    public static readonly Setting<bool> Stills = Switch(
        "stills",
        "The frames are unrelated, so nothing is tracked or smoothed"
    );
    public static readonly Setting<Shard> Shard = new(
        "shard",
        "K/N",
        "Process only the K-th of N contiguous parts",
        Parsers.Shard,
        fallback: new(1, 1)
    );
    public static readonly Setting<int> Threads = new(
        "threads",
        "N",
        "The threads to use [default: all cores]",
        text => Parsers.Whole(text, least: 1),
        fallback: Environment.ProcessorCount
    );

    /// <summary>Short for --set NAME=VALUE, so their plugins check them.</summary>
    public static readonly IReadOnlyList<Setting> PluginShorthands = [Depth, Beta, SameLandmarks, MaxCost];

    /// <summary>Those that each view has for itself, beside its landmarks.</summary>
    public static readonly IReadOnlyList<IPerView> OfViews =
    [
        Size,
        Format,
        Units,
        Scale,
        Shift,
        Rotate,
        Mirror,
        FrameRate,
        Times,
    ];

    /// <summary>In the order of help and of the store.</summary>
    public static readonly IReadOnlyList<Setting> All =
    [
        Calibration,
        Cameras,
        .. Landmarks.All,
        View,
        .. Size.All,
        Truth,
        CalibrationFormat,
        .. Format.All,
        .. Units.All,
        .. Scale.All,
        .. Shift.All,
        .. Rotate.All,
        .. Mirror.All,
        SwapSides,
        InvertPose,
        TransposeRotation,
        NegateTranslation,
        EachPose,
        Fisheye,
        MinConfidence,
        Encoding,
        SkipBadFiles,
        PairBy,
        FrameOffset,
        .. FrameRate.All,
        .. Times.All,
        TimeUnit,
        TimeOffset,
        Tolerance,
        .. OfViews.Select(setting => setting.Named),
        ViewOffset,
        Refine,
        Cost,
        Solver,
        .. PluginShorthands,
        Conventions,
        Skeleton,
        Set,
        TrackGap,
        Individuals,
        Stills,
        Shard,
        Threads,
    ];

    public static Setting? Named(string name) => All.FirstOrDefault(setting => setting.Name == name);

    private static Setting<T> Optional<T>(string name, string? placeholder, string help, Func<string, T> parse) =>
        new(name, placeholder, help, parse, fallback: default!);

    private static Setting<T> Defaulted<T>(
        string name,
        string placeholder,
        string help,
        Func<string, T> parse,
        T fallback
    ) => new(name, placeholder, $"{help} [default: {fallback}]", parse, fallback);

    private static Setting<bool> Switch(string name, string help) =>
        Optional(name, placeholder: null, help, Parsers.Switch);

    private static Setting<string?> Text(string name, string? placeholder, string help) =>
        Optional<string?>(name, placeholder, help, text => text);

    private static Setting<string?> File(string name, string help) =>
        new(name, "FILE", help, text => text, fallback: null) { IsPath = true };

    private static Setting<string?> Paths(string name, string placeholder, string help) =>
        new(name, placeholder, help, text => text, fallback: null) { IsPath = true, Repeats = true };
}
