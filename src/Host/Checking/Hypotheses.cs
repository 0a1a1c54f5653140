using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using static HotPot.Host.Settings.KnownSettings;

namespace HotPot.Host.Checking;

/// <summary>The mistakes that a recording's set-up may have.</summary>
internal sealed class Hypotheses(OpenRecording recording, IReadOnlyList<RawMoment> sample)
{
    private const int Left = 0;
    private const int Right = 1;

    // Pixels. The solver takes up a smaller common shift without harm.
    private const double LeastShift = 5;

    private const int FactorsTriedForAllViews = 6;

    // All the ways to lay an image down but the right one, each with the mirroring and the turn that undo it.
    private static readonly (string Cause, bool IsMirrored, int Degrees)[] Orientations =
    [
        ("are from a mirrored image", true, 0),
        ("are from a rotated image", false, 90),
        ("are from a rotated image", false, 180),
        ("are from a rotated image", false, 270),
        ("count y upwards, from the bottom of the image", true, 180),
        ("have x and y exchanged, as row and column", true, 270),
        ("are from a mirrored and rotated image", true, 90),
    ];

    private SettingTexts Given => recording.Settings.Texts;

    private IReadOnlyList<ViewSettings> Views => recording.Settings.Views;

    /// <summary>The commoner mistakes first.</summary>
    public IEnumerable<Hypothesis> All()
    {
        IReadOnlyList<ViewSettings>[] groups = [.. Views.Select(view => new[] { view }), Views];
        return
        [
            .. PoseHypotheses.OfPair(Given, CameraOf(Views[Left])),
            .. OfShift(),
            .. Views.SelectMany(OfSize),
            .. OfSharedSize(),
            .. groups.SelectMany(OfImages),
        ];
    }

    private static string Resized(double factor) => $"{1 / factor:0.###} times the calibrated size";

    private static Change Scaling(ViewSettings view, double factor) => new(Scale[view.Index], $"{factor:0.####}");

    private Camera CameraOf(ViewSettings view) => recording.Geometry.Cameras[view.Index].Camera;

    private Change Toggle(Setting<bool> setting) => Change.Toggle(setting, Given);

    private bool CanBeScaled(ViewSettings view) =>
        !recording.Geometry.Mappings[view.Index].AreFractions && !Given.Has(Scale[view.Index]);

    private IEnumerable<Hypothesis> OfShift()
    {
        var shift = Given.Has(Shift[Right]) ? default : CommonShift();
        double length = shift.DistanceTo(default);
        if (!(length > LeastShift))
            yield break;
        string cause = $"The calibration is poor: all landmarks lie about {length:0} px off their epipolar lines";
        yield return new(cause, new Change(Shift[Right], $"{shift.X},{shift.Y}"))
        {
            Advice =
                "Calibrate again, as a camera may have moved. "
                + $"If an image was cropped, give the crop's corner with {Shift[Left]} or {Shift[Right]}.",
        };
    }

    private IEnumerable<Hypothesis> OfSize(ViewSettings view)
    {
        int k = view.Index;
        var camera = CameraOf(view);
        Setting[] corrections = [Scale[k], Rotate[k], Units[k]];
        foreach (var setting in corrections.Where(Given.Has))
        {
            bool hidesFractions = setting == Units[k] && recording.Views[k].Range.LooksFractional(camera);
            string cause = hidesFractions ? $"The {view.Name} fractions are read as pixels" : $"{setting} does not fit";
            yield return new(cause, new Change(setting, null));
        }

        if (view.Units is null && recording.Geometry.Mappings[k].AreFractions)
            yield return new($"The {view.Name} coordinates run from -1 to 1", new Change(Units[k], "centred"));

        var likely = UsualSizes.LikelyFor(camera);
        if (view.Size is { } size && size != likely)
            yield return new(
                $"The {view.Name} image size does not fit the calibration",
                new Change(Size[k], $"{likely}")
            );
        if (!CanBeScaled(view))
            yield break;
        foreach (double factor in UsualSizes.ResizingFactors(camera))
            yield return new(
                $"The {view.Name} landmarks are from a resized image, {Resized(factor)}",
                Scaling(view, factor)
            );
    }

    private IEnumerable<Hypothesis> OfSharedSize()
    {
        if (!Views.All(CanBeScaled))
            yield break;
        foreach (double factor in UsualSizes.ResizingFactors(CameraOf(Views[Left])).Take(FactorsTriedForAllViews))
        {
            Change[] fix = [.. Views.Select(view => Scaling(view, factor))];
            yield return new($"Both sides' landmarks are from resized images, {Resized(factor)}", fix);
        }
    }

    private IEnumerable<Hypothesis> OfImages(IReadOnlyList<ViewSettings> views)
    {
        string names = string.Join(" and ", views.Select(view => view.Name));

        // Mirroring and turning need a size.
        var unsized = views.Where(view => CameraOf(view).Size is null);
        Change[] sizes =
        [
            .. unsized.Select(view => new Change(Size[view.Index], $"{UsualSizes.LikelyFor(CameraOf(view))}")),
        ];
        foreach (var (cause, isMirrored, degrees) in Orientations)
        {
            var mirrors = views.Where(_ => isMirrored).Select(view => Toggle(Mirror[view.Index]));
            var turns = views.Where(_ => degrees != 0).Select(view => new Change(Rotate[view.Index], $"{degrees}"));
            yield return new($"The {names} landmarks {cause}", [.. mirrors, .. turns, .. sizes]);
        }

        bool mayBeFisheye = views.All(view => CameraOf(view).Lens is { IsFisheye: false, Coefficients.Count: 4 });
        if (mayBeFisheye && !Given.Has(Fisheye))
            yield return new(
                $"The {names} distortion coefficients are those of a fisheye lens",
                new Change(Fisheye, views is [var only] ? ViewSettings.Sides[only.Index] : "both")
            );
    }

    // The least move of the right landmarks that brings the two sides' mean epipolar planes together.
    private Pixel CommonShift()
    {
        var rig = recording.Geometry.Rig;
        var undistorted = sample.Select(recording.Geometry.UndistortPair);
        var frames = undistorted.Where(frame => frame.Left.Count > 0 && frame.Right.Count > 0).ToList();
        if (frames.Count == 0)
            return default;
        double[] Angles(CameraView view, bool isLeft) => new EpipolarPlanes(rig, view, isLeft).Angles;
        double Apart(FrameResult frame) =>
            Angles(frame.Left, isLeft: true).Average() - Angles(frame.Right, isLeft: false).Average();
        double apart = Robust.Median(frames.Select(Apart));

        // Rotating a ray about the baseline changes its plane. Only the part of that move across the epipolar line
        // counts.
        var projection = Projection.Of(rig.Right, frames[0].Right.Ray(0));
        var baseline = rig.LeftToRight.Rotation * rig.BaselineFrame.Row0;
        var move = projection.ByRotation(-apart * baseline);
        var line = projection.ByMotion(baseline);
        double across = (line.X * move.Y - line.Y * move.X) / (line.X * line.X + line.Y * line.Y);
        return new(-across * line.Y, across * line.X);
    }
}
