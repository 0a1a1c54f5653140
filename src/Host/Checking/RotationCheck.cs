namespace HotPot.Host.Checking;

/// <summary>
/// The solver allows for a camera that was knocked, so its matches can be right while every position is wrong. This
/// refines both cameras' rotations on half of the frames, and asks how much the other half gains.
/// </summary>
internal sealed class RotationCheck
{
    public const int MostFrames = 24;

    // Radians: a point is misplaced by this share of its distance. Published calibrations come close to it.
    private const double LeastGap = 0.01;

    // How many times smaller the gap must get.
    private const double LeastGain = 3;

    // In each half: four for each of the five angles that matter.
    private const int FewestPairs = 20;

    private const int Steps = 30;

    private readonly List<Ray[]> fitted;
    private readonly List<Ray[]> tested;
    private readonly Lazy<double> gapIfRefined;

    public RotationCheck(StereoRig rig, IReadOnlyList<FrameResult> matched)
    {
        fitted = RaysIn(rig, matched.Where((_, k) => k % 2 == 0));
        tested = RaysIn(rig, matched.Where((_, k) => k % 2 == 1));
        gapIfRefined = new(GapIfRefined);
        Gap = Robust.Median(tested.Select(GapOf));
    }

    /// <summary>The median angle by which matched rays miss each other, as the cameras are calibrated.</summary>
    public double Gap { get; }

    /// <summary>Null unless refining clearly helps.</summary>
    public string? Symptom =>
        FitsClearlyBetterThan(Gap)
            ? $"Matched rays miss each other by {Degrees(Gap)}, "
                + $"but by {Degrees(gapIfRefined.Value)} if the cameras are turned"
            : null;

    public bool FitsClearlyBetterThan(double gap) =>
        gap > LeastGap && Math.Min(fitted.Count, tested.Count) >= FewestPairs && gap > LeastGain * gapIfRefined.Value;

    private static string Degrees(double radians) => $"{double.RadiansToDegrees(radians):F2}°";

    private static List<Ray[]> RaysIn(StereoRig rig, IEnumerable<FrameResult> frames)
    {
        var cameras = BackProjection.Of(CameraSet.Of(rig, Pose.Identity).World, pixels: _ => 1);
        Ray[] Rays(FrameResult frame, PointMatch match) =>
            [cameras[0].RayOf(frame.Left, match.Left), cameras[1].RayOf(frame.Right, match.Right)];
        return [.. frames.SelectMany(frame => frame.Points, Rays).Where(rays => double.IsFinite(GapOf(rays)))];
    }

    // About the angle between one ray and the other's epipolar plane: ⟨b, l × r⟩ for the unit baseline b, over the mean
    // sine of the rays' angles with it.
    private static double GapOf(Ray[] rays)
    {
        var baseline = (rays[1].Origin - rays[0].Origin).Normalized();
        double meanSine = rays.Average(ray => baseline.Cross(ray.Direction).Length);
        return Math.Abs(baseline.Dot(rays[0].Direction.Cross(rays[1].Direction))) / meanSine;
    }

    // The gap as it stands is the scale beyond which a pair is taken to be false.
    private double GapIfRefined()
    {
        var scaled = fitted.ConvertAll(rays => Array.ConvertAll(rays, ray => ray with { Noise = Gap / 2 }));
        var rotations = RotationRefinement.Fit(scaled, views: 2, Steps);
        return Robust.Median(tested.Select(rays => GapOf(RotationRefinement.Rotated(rays, rotations))));
    }
}
