using HotPot.Host.Inputs;
using HotPot.Host.Pipeline;

namespace HotPot.Host.Checking;

/// <summary>A mistake that a set-up may have, and the settings that undo it.</summary>
internal sealed record Hypothesis(string Cause, params (string Name, string? Value)[] Fix)
{
    // Pixels. The solver takes up a smaller common shift without harm.
    private const double LeastShift = 5;

    private static readonly int[] CommonWidths = [160, 320, 384, 640, 800, 960, 1024, 1280, 1440, 1920, 2560, 3840];
    private static readonly int[] CommonHeights =
    [
        120,
        240,
        288,
        360,
        480,
        512,
        600,
        720,
        768,
        960,
        1080,
        1200,
        1440,
        2160,
    ];

    /// <summary>Said instead of the fix, where that only serves to test the hypothesis.</summary>
    public string? Advice { get; init; }

    /// <summary>As options to add, or to remove where the value is null.</summary>
    public string Remedy =>
        Advice
        ?? (
            string.Join(
                " and ",
                Fix.Select(change =>
                    change.Value switch
                    {
                        null => $"leave out --{change.Name}",
                        "true" => $"add --{change.Name}",
                        var value => $"add --{change.Name} {value}",
                    }
                )
            )
                is var text
                ? char.ToUpperInvariant(text[0]) + text[1..] + "."
                : ""
        );

    public Settings Apply(Settings settings) =>
        Fix.Aggregate(settings, (changed, change) => changed.With(change.Name, change.Value));

    /// <summary>The commoner mistakes first.</summary>
    public static IEnumerable<Hypothesis> For(OpenRecording recording, IReadOnlyList<RawFrame> frames)
    {
        var settings = recording.Settings;
        var rig = recording.Geometry.Rig;
        (string, string?) Toggle(string name) => (name, settings.Flag(name) ? null : "true");
        yield return new(
            "The sides are exchanged: the left landmarks are of the calibration's other camera",
            Toggle("swap-sides")
        );
        yield return new("The pose is inverted: R and T map the second camera into the first", Toggle("invert-pose"));
        yield return new("The two cameras' intrinsics are exchanged", Toggle("swap-sides"), Toggle("invert-pose"));
        if (
            settings["right-shift"] is null
            && CommonShift(recording.Geometry, frames) is var shift
            && shift.DistanceTo(default) > LeastShift
        )
        {
            yield return new(
                $"The calibration is poor: all landmarks lie about {shift.DistanceTo(default):0} px off their epipolar lines",
                ("right-shift", $"{shift.X},{shift.Y}")
            )
            {
                Advice =
                    "Calibrate again, as a camera may have moved. If an image was cropped, give the crop's corner with --left-shift or --right-shift.",
            };
        }

        (string Name, Camera Camera, ImageMapping Mapping, CoordinateRange Range)[] sides =
        [
            ("left", rig.Left, recording.Geometry.LeftMapping, recording.LeftRange),
            ("right", rig.Right, recording.Geometry.RightMapping, recording.RightRange),
        ];
        foreach (var (side, camera, mapping, range) in sides)
        {
            foreach (
                string name in ((string[])["-scale", "-rotate", "-units"])
                    .Select(suffix => side + suffix)
                    .Where(name => settings[name] is not null)
            )
                yield return new(
                    name.EndsWith("units", StringComparison.Ordinal) && range.LooksFractional(camera)
                        ? $"The {side} fractions are read as pixels"
                        : $"--{name} does not fit",
                    (name, null)
                );
            if (settings[side + "-size"] is { } given && given != LikelySize(camera))
                yield return new(
                    $"The {side} image size does not fit the calibration",
                    (side + "-size", LikelySize(camera))
                );
            foreach (
                double factor in mapping.AreFractions || settings[side + "-scale"] is not null ? [] : Factors(camera)
            )
                yield return new(
                    $"The {side} landmarks are from a resized image, {1 / factor:0.###} times the calibrated size",
                    (side + "-scale", $"{factor:0.####}")
                );
        }

        foreach (
            double factor in sides.Any(side => side.Mapping.AreFractions || settings[side.Name + "-scale"] is not null)
                ? []
                : Factors(rig.Left).Take(6)
        )
            yield return new(
                $"Both sides' landmarks are from resized images, {1 / factor:0.###} times the calibrated size",
                ("left-scale", $"{factor:0.####}"),
                ("right-scale", $"{factor:0.####}")
            );

        foreach (
            string[] which in (string[][])
                [
                    ["left"],
                    ["right"],
                    ["left", "right"],
                ]
        )
        {
            (string, string?)[] sizes =
            [
                .. sides
                    .Where(side => which.Contains(side.Name) && side.Camera.Size is null)
                    .Select(side => (side.Name + "-size", (string?)LikelySize(side.Camera))),
            ];
            string whose = $"The {string.Join(" and ", which)} landmarks are from";
            yield return new(
                $"{whose} a mirrored image",
                [.. which.Select(side => Toggle(side + "-mirror")), .. sizes]
            );
            foreach (string turn in (string[])["90", "180", "270"])
                yield return new(
                    $"{whose} a rotated image",
                    [.. which.Select(side => (side + "-rotate", (string?)turn)), .. sizes]
                );
            if (
                settings["fisheye"] is null
                && sides
                    .Where(side => which.Contains(side.Name))
                    .All(side => side.Camera.Lens is { IsFisheye: false, Coefficients.Count: 4 })
            )
                yield return new(
                    $"The {string.Join(" and ", which)} distortion coefficients are those of a fisheye lens",
                    ("fisheye", which.Length == 2 ? "both" : which[0])
                );
        }
    }

    // The least move of the right landmarks that brings the two sides' mean epipolar planes together.
    private static Pixel CommonShift(Geometry geometry, IReadOnlyList<RawFrame> frames)
    {
        var views = frames
            .Select(geometry.Undistort)
            .Where(frame => frame.Left.Count > 0 && frame.Right.Count > 0)
            .ToList();
        if (views.Count == 0)
            return default;
        double[] Angles(CameraView view, bool isLeft) => new EpipolarPlanes(geometry.Rig, view, isLeft).Angles;
        double apart = Numbers.Median(
            views.Select(frame =>
                Angles(frame.Left, isLeft: true).Average() - Angles(frame.Right, isLeft: false).Average()
            )
        );
        var at = views[0].Right[0];
        if (
            Angles(
                new(geometry.Rig.Right, [new(0, new[] { at, at with { X = at.X + 1 }, at with { Y = at.Y + 1 } })]),
                isLeft: false
            )
            is not [var here, var right, var below]
        )
            return default;
        double byX = right - here;
        double byY = below - here;
        double steps = apart / (byX * byX + byY * byY);
        return new(steps * byX, steps * byY);
    }

    // The principal point is near the middle.
    private static string LikelySize(Camera camera) =>
        $"{Nearest(2 * camera.Intrinsics.Row0.Z, CommonWidths)}x{Nearest(2 * camera.Intrinsics.Row1.Z, CommonHeights)}";

    private static int Nearest(double value, int[] usual) =>
        usual.MinBy(size => Math.Abs(size - value)) is var near && Math.Abs(near / value - 1) < 0.1
            ? near
            : (int)Math.Max(1, value);

    private static IEnumerable<double> Factors(Camera camera) =>
        ((double[])[2, 0.5, 1.5, 2 / 3.0, 3, 4, 4 / 3.0, 0.75, 1 / 3.0, 0.25])
            .Concat(
                camera.Size is { } size
                    ? CommonWidths
                        .Select(width => (double)size.Width / width)
                        .Where(factor => factor is > 0.3 and < 6.1 and not 1)
                    : []
            )
            .DistinctBy(factor => Math.Round(factor, 3));
}
