using HotPot.Host.Matching;

namespace HotPot.Host.Checking;

/// <summary>How well a few frames match under one geometry.</summary>
internal sealed class Trial
{
    /// <summary>In object radii: the best fit that is told apart from others.</summary>
    public const double LeastRelativeResidual = 0.002;

    // In object radii: what an unmatched point counts as.
    private const double UnmatchedResidual = 0.5;

    // A single point has no radius, so every object counts as at least the focal length over this.
    private const double RadiiPerFocalLength = 100;

    // How far from the image's middle a point may lie, in widths or heights. Detectors guess a little past the edge.
    private const double FurthestInside = 0.55;

    private readonly StereoRig rig;
    private readonly List<double> residuals = [];
    private readonly List<double> rayAngles = [];
    private readonly List<double> logResiduals = [];
    private readonly double[] depths;
    private readonly Figures figures;
    private readonly Lazy<string?> symptom;
    private readonly IReadOnlyList<FrameResult> unmatched;
    private readonly List<FrameResult> frames;
    private readonly Trials trials;
    private bool? beatsEveryDecoy;

    public Trial(SceneMatcher matcher, IReadOnlyList<FrameResult> unmatched, Trials trials)
    {
        rig = matcher.Cameras.FirstPair;
        this.unmatched = unmatched;
        this.trials = trials;
        var grouped = unmatched.MapInParallel(matcher.Group, TaskScheduler.Default, trials.Cancel).ToList();
        grouped.ForEach(new Tally(matcher.Cameras.World, Counts).Count);
        frames = grouped.ConvertAll(matcher.Cameras.Pair(0, 1).Show);
        var epipolar = trials.Plugins.Named<ICost>("epipolar").As<ICost>();
        foreach (var frame in frames)
            Measure(frame, epipolar.Prepare(rig, frame.Left, frame.Right, OptionValues.Defaults));

        var points = frames.SelectMany(frame => frame.Points).ToList();
        depths = [.. points.Select(match => match.Position.Z).Where(double.IsFinite).Order()];
        figures = Counts.WithRates();
        figures[Figure.MedianReprojectionError] = Robust.Median(points.Select(match => match.ReprojectionError));
        figures[Figure.MedianConfidence] = Robust.Median(points.Select(match => match.Confidence));
        string? SymptomOfChance() => DecoyTest.Symptom(rig, unmatched, trials);
        symptom = new(() => Plausibility.Symptom(AfterLearning.figures, new(AfterLearning.frames), SymptomOfChance));
        RelativeResidual = Math.Exp(logResiduals.DefaultIfEmpty(Math.Log(UnmatchedResidual)).Average());
        SharesOutside =
        [
            ShareOutside(frames.Select(frame => frame.Left)),
            ShareOutside(frames.Select(frame => frame.Right)),
        ];
    }

    public Figures Counts { get; } = new();

    /// <summary>The median distance of a matched point from its partner's epipolar line, in pixels.</summary>
    public double Residual => Robust.Median(residuals);

    /// <summary>The median angle at which matched rays meet, in degrees.</summary>
    public double RayAngle => Robust.Median(rayAngles);

    /// <summary>
    /// The geometric mean residual in object radii, with unmatched points as far off. It compares geometries.
    /// </summary>
    public double RelativeResidual { get; }

    /// <summary>What `match` would warn of.</summary>
    public string? Symptom => symptom.Value;

    /// <summary>The same frames, matched as a run would.</summary>
    public Trial AfterLearning =>
        field ??= Taught is null ? trials.Learning(rig, unmatched) : new(Taught, unmatched, trials);

    /// <summary>The run's own matcher, where it has learned already.</summary>
    public SceneMatcher? Taught { get; set; }

    public bool BeatsEveryDecoy => beatsEveryDecoy ??= DecoyTest.FitsBetterThanEveryDecoy(rig, unmatched, trials);

    public double ShareMatched => Counts[Level.Points.Matches] / Counts[Level.Points.PossibleMatches];

    public double ShareSure => frames.Sum(SureIn) / Counts[Level.Points.PossibleMatches];

    /// <summary>For each view, the share of its points outside the image or the lens model.</summary>
    public IReadOnlyList<double> SharesOutside { get; }

    public bool HasDepths => depths.Length > 0;

    /// <summary>The depth that this share of the matched points lie in front of.</summary>
    public double DepthAt(double share) => HasDepths ? depths[(int)(share * (depths.Length - 1))] : double.NaN;

    private static int SureIn(FrameResult frame) => frame.Points.Count(match => match.Confidence >= Confidence.Sure);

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
        List<double> relatives = [];
        foreach (var objects in frame.Objects)
        {
            double radius = Math.Max(
                rig.Left.FocalLength / RadiiPerFocalLength,
                (Tally.Radius(frame.Left.Objects[objects.Left]) + Tally.Radius(frame.Right.Objects[objects.Right])) / 2
            );
            foreach (var match in frame.PointsOf(objects))
            {
                double residual = epipolarDistances[match.Left, match.Right];
                bool isInFront = match.Position.Z > 0;
                residuals.Add(residual);
                relatives.Add(
                    isInFront
                        ? Math.Clamp(residual / radius, LeastRelativeResidual, UnmatchedResidual)
                        : UnmatchedResidual
                );
                double angle = Rotations.AngleBetween(
                    frame.Left.Ray(match.Left),
                    rig.InLeftFrame(frame.Right.Ray(match.Right))
                );
                rayAngles.Add(double.RadiansToDegrees(angle));
            }
        }

        int possible = Math.Max(
            1,
            Math.Min(frame.Left.Count + frame.Left.Dropped, frame.Right.Count + frame.Right.Dropped)
        );
        logResiduals.Add(
            (relatives.Sum(Math.Log) + (possible - relatives.Count) * Math.Log(UnmatchedResidual)) / possible
        );
    }
}
