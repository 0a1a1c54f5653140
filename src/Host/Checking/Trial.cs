using HotPot.Host.Computing;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Plugins;
using HotPot.Host.Records;
using HotPot.Host.Settings;

namespace HotPot.Host.Checking;

/// <summary>How well a few frames match under one geometry.</summary>
internal sealed class Trial
{
    /// <summary>In object radii: the best fit that is told apart from others.</summary>
    public const double LeastMisfit = 0.002;

    // In object radii: what an unmatched point counts as.
    private const double UnmatchedMisfit = 0.5;

    // A single point has no radius, so every object counts as at least the focal length over this.
    private const double RadiiPerFocalLength = 100;

    // How far from the image's middle a point may lie, in widths or heights. Detectors guess a little past the edge.
    private const double FurthestInside = 0.55;

    private readonly StereoRig rig;
    private readonly List<double> residuals = [];
    private readonly List<double> rayAngles = [];
    private readonly List<double> logMisfits = [];
    private readonly double[] depths;
    private readonly Figures figures;
    private readonly Lazy<string?> doubt;
    private readonly IReadOnlyList<FrameResult> unmatched;
    private readonly List<FrameResult> frames;
    private readonly PluginCatalogue plugins;
    private readonly CancellationToken cancel;

    public Trial(Geometry geometry, IReadOnlyList<RawMoment> moments, PluginCatalogue plugins, CancellationToken cancel)
        : this(geometry.Rig, [.. moments.Select(geometry.UndistortPair)], plugins, learns: false, cancel) { }

    /// <param name="learns">Whether the solver first learns from the frames, as in a run.</param>
    public Trial(
        StereoRig rig,
        IReadOnlyList<FrameResult> unmatched,
        PluginCatalogue plugins,
        bool learns,
        CancellationToken cancel
    )
    {
        this.rig = rig;
        this.unmatched = unmatched;
        this.plugins = plugins;
        this.cancel = cancel;
        var method = Method.Of(SettingTexts.None.With(KnownSettings.Threads, "1"), plugins);
        var lesson = learns
            ? new FrameMatcher(rig, Method.Of(SettingTexts.None, plugins)).Learn(unmatched, given: [])
            : null;
        var matcher = new FrameMatcher(rig, method.Taught(lesson));
        frames = [.. unmatched.MapInParallel(frame => matcher.Match(frame), TaskScheduler.Default, cancel)];
        var epipolar = plugins.Named<ICost>("epipolar").As<ICost>();
        foreach (var frame in frames)
        {
            Measure(frame, epipolar.Prepare(rig, frame.Left, frame.Right, OptionValues.Defaults));
            Counts.Count(frame);
        }

        var points = frames.SelectMany(frame => frame.Points).ToList();
        depths = [.. points.Select(match => match.Position.Z).Where(double.IsFinite).Order()];
        figures = Counts.WithRates();
        figures[Figure.MedianReprojectionError] = Numbers.Median(points.Select(match => match.ReprojectionError));
        figures[Figure.MedianConfidence] = Numbers.Median(points.Select(match => match.Confidence));
        string? DoubtOfChance() => Chance.Doubt(rig, unmatched, plugins, cancel);
        doubt = new(() => Plausibility.Doubt(rig, AfterLearning.figures, new(AfterLearning.frames), DoubtOfChance));
        Misfit = Math.Exp(logMisfits.DefaultIfEmpty(Math.Log(UnmatchedMisfit)).Average());
        SharesOutside =
        [
            ShareOutside(frames.Select(frame => frame.Left)),
            ShareOutside(frames.Select(frame => frame.Right)),
        ];
    }

    public Figures Counts { get; } = new();

    /// <summary>The median distance of a matched point from its partner's epipolar line, in pixels.</summary>
    public double Residual => Numbers.Median(residuals);

    /// <summary>The median angle at which matched rays meet, in degrees.</summary>
    public double RayAngle => Numbers.Median(rayAngles);

    /// <summary>
    /// The geometric mean residual in object radii, with unmatched points as far off. It compares geometries.
    /// </summary>
    public double Misfit { get; }

    /// <summary>What `match` would warn of.</summary>
    public string? Doubt => doubt.Value;

    /// <summary>The same frames, matched as a run would.</summary>
    public Trial AfterLearning => field ??= new(rig, unmatched, plugins, learns: true, cancel);

    public TurnedCameras Turned => field ??= new(rig, frames);

    public bool BeatsEveryDecoy => Chance.FitsBetterThanEveryDecoy(rig, unmatched, plugins, cancel);

    public double ShareMatched => Counts[Level.Points.Matches] / Counts[Level.Points.PossibleMatches];

    public double ShareSure => frames.Sum(SureIn) / Counts[Level.Points.PossibleMatches];

    /// <summary>For each view, the share of its points outside the image or the lens model.</summary>
    public IReadOnlyList<double> SharesOutside { get; }

    public bool HasDepths => depths.Length > 0;

    /// <summary>The depth that this share of the matched points lie in front of.</summary>
    public double DepthAt(double share) => HasDepths ? depths[(int)(share * (depths.Length - 1))] : double.NaN;

    private static int SureIn(FrameResult frame) => frame.Points.Count(match => Plausibility.IsSure(match.Confidence));

    private static double ShareOutside(IEnumerable<CameraView> views)
    {
        double outside = 0;
        double all = 0;
        foreach (var view in views)
        {
            outside += view.Dropped + Enumerable.Range(0, view.Count).Count(k => IsOutside(view[k], view.Camera));
            all += view.Dropped + view.Count;
        }

        return all > 0 ? outside / all : 0;
    }

    private static bool IsOutside(Landmark point, Camera camera) =>
        camera.Size is var (width, height)
        && (Math.Abs(point.X / width - 0.5) > FurthestInside || Math.Abs(point.Y / height - 0.5) > FurthestInside);

    private void Measure(FrameResult frame, CostMatrix epipolarDistances)
    {
        List<double> misfits = [];
        foreach (var objects in frame.Objects)
        {
            double radius = Math.Max(rig.Left.FocalLength / RadiiPerFocalLength, Tally.MeanRadius(frame, objects));
            foreach (var match in frame.PointsOf(objects))
            {
                double residual = epipolarDistances[match.Left, match.Right];
                bool isInFront = match.Position.Z > 0;
                residuals.Add(residual);
                misfits.Add(isInFront ? Math.Clamp(residual / radius, LeastMisfit, UnmatchedMisfit) : UnmatchedMisfit);
                rayAngles.Add(AngleBetween(frame.Left.Ray(match.Left), rig.InLeftFrame(frame.Right.Ray(match.Right))));
            }
        }

        int possible = Math.Max(
            1,
            Math.Min(frame.Left.Count + frame.Left.Dropped, frame.Right.Count + frame.Right.Dropped)
        );
        logMisfits.Add((misfits.Sum(Math.Log) + (possible - misfits.Count) * Math.Log(UnmatchedMisfit)) / possible);
    }

    private static double AngleBetween(Vec3 a, Vec3 b) =>
        double.RadiansToDegrees(Math.Acos(Math.Min(1, a.Normalized().Dot(b.Normalized()))));
}
