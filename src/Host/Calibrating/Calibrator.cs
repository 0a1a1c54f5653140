using HotPot.Geometry.Calibrating;
using HotPot.Host.Inputs;
using HotPot.Host.Running;

namespace HotPot.Host.Calibrating;

/// <summary>Finds or refines a recording's cameras, by matching its sample and adjusting them in turn.</summary>
internal sealed class Calibrator
{
    // A camera needs this share of its objects in groups, and so many points in the frames that were not fitted.
    private const double LeastShareMatched = 0.25;
    private const int FewestHeldOut = 10;

    private const double MostDegrees = 5;

    // Twice the log-likelihood ratio by which a rig must beat its mirror image: odds of 1,000.
    private const double LeastAdvantage = 14;

    private const string WhatToFilm =
        "Film someone who moves through the whole space, near and far, in view of all cameras.";

    private const string IfFarOff =
        "`hotpot check` with the same inputs looks for a mistake. Or give the calibration without its poses.";

    private readonly Job job;
    private readonly CameraRig assumed;
    private readonly List<RigFrame> sample;
    private readonly CancellationToken cancel;

    public Calibrator(Job job, CancellationToken cancel)
    {
        this.job = job;
        this.cancel = cancel;
        assumed = job.Recording.Geometry.CameraSet.World;
        sample = RecordingSample.Of(job.Recording, cancel).ConvertAll(job.Recording.Geometry.Undistort);
        sample.RemoveAll(frame => frame.Failure is not null);
    }

    /// <exception cref="InputException">The recording does not fix the cameras.</exception>
    public FoundCameras Run() => job.Recording.Known == KnownOfCameras.Poses ? Refine() : Find();

    private FoundCameras Refine()
    {
        CameraEstimate[] given = [.. assumed.Cameras.Select(camera => CameraEstimate.Of(camera.Pose!))];
        AdjustedRig Adjusted(List<Sighting[]> points) => new(points, given, CameraPrior.Calibrated);
        var first = new MatchedSample(job, sample, given, cancel);

        // The solver allows for a few degrees, and less under long lenses. The search does without poses.
        bool losesCamera = Enumerable
            .Range(0, given.Length)
            .Any(view => !(first.ShareMatched(view) >= LeastShareMatched));
        var search = losesCamera ? Search() : null;
        var points = search is null || search.Cameras.Contains(null) ? first.Fitted : search.Points;
        var matched = Matched(Adjusted(points).Cameras);
        var rig = Adjusted(matched.Fitted);
        var found = Verified(new(assumed, matched, rig, given), IfFarOff);

        // Most cameras must hold the given world and its unit in place.
        if (!(Robust.Median(found.Cameras.Select(camera => camera.Turn)) < MostDegrees))
            throw new InputException("the given poses are too far off to be refined", IfFarOff);
        return found;
    }

    private FoundCameras Find()
    {
        var prior = job.Recording.Known == KnownOfCameras.Lenses ? CameraPrior.LensesOnly : CameraPrior.Unaided;
        var first = Placed(prior);
        var mirrored = MirrorImageOf(first, prior);
        var start = first.CostOf(mirrored.Cameras) < first.CostOf(first.Cameras) ? mirrored : first;
        var matched = Matched(start.Cameras);
        var rig = new AdjustedRig(matched.Fitted, start.Cameras, prior);
        var found = Verified(new(assumed, matched, rig, given: null), WhatToFilm);
        double uncertainty = found.Cameras.Aggregate(0.0, (most, camera) => Math.Max(most, camera.Uncertainty));
        if (!(uncertainty < MostDegrees))
            throw new InputException(
                $"the recording fixes the cameras' rotations only to {uncertainty:F0}°",
                WhatToFilm
            );

        // From the mirror image, a fit may also come back to the same rig.
        mirrored = MirrorImageOf(rig, prior);
        bool isAnother = double.RadiansToDegrees(rig.AngleTo(mirrored.Cameras)) > MostDegrees;
        if (isAnother && rig.CostOf(mirrored.Cameras) < rig.CostOf(rig.Cameras) + LeastAdvantage)
            throw new InputException(
                "a mirrored scene fits as well, since the recording shows too little perspective",
                WhatToFilm
            );
        return found;
    }

    private static AdjustedRig MirrorImageOf(AdjustedRig rig, CameraPrior prior)
    {
        Vec3[] points = [.. rig.Points.Select(own => BundleAdjustment.Locate(own, rig.Cameras, rig.Noise))];
        var middle = Robust.CentreAndSize(points).Centre;
        return middle.IsFinite
            ? new(rig.Points, Array.ConvertAll(rig.Cameras, camera => camera.Mirrored(middle)), prior)
            : rig;
    }

    private PoseSearch Search() => PoseSearch.Run(assumed, sample, Streams.SchedulerFor(job.Method.Threads), cancel);

    private AdjustedRig Placed(CameraPrior prior)
    {
        var search = Search();
        string[] lost =
        [
            .. assumed.Cameras.Where((_, view) => search.Cameras[view] is null).Select(camera => $"'{camera.Name}'"),
        ];
        if (lost.Length > 0)
            throw new InputException(
                $"the recording shows no one pose for {string.Join(", ", lost)}",
                "The views must show the same moments, with the same ids for the same landmarks. "
                    + "Film one to four individuals that move through all of them, and not in one plane."
            );
        return new(search.Points, [.. search.Cameras.Select(camera => camera!.Value)], prior);
    }

    private MatchedSample Matched(CameraEstimate[] cameras) =>
        new MatchedSample(job, sample, cameras, cancel) is { Fitted.Count: > 0 } matched
            ? matched
            : throw new InputException(
                "nothing is matched between the cameras",
                job.Recording.Known == KnownOfCameras.Poses ? IfFarOff : WhatToFilm
            );

    private FoundCameras Verified(FoundCameras found, string remedy)
    {
        foreach (var (view, camera) in found.Cameras.Index())
        {
            double tolerance =
                ViewLink.ToleranceIn(sample.Select(frame => frame.Views[view])) * assumed.Cameras[view].FocalLength;
            if (!(camera.ShareMatched >= LeastShareMatched))
                throw new InputException(
                    $"only {camera.ShareMatched:P0} of the objects of '{camera.Name}' fit the other cameras",
                    remedy
                );
            if (camera.PointsHeldOut < FewestHeldOut)
                throw new InputException(
                    $"'{camera.Name}' shares too few points with the other cameras to test a result",
                    WhatToFilm
                );
            if (!(camera.Error < 2 * tolerance))
                throw new InputException(
                    $"'{camera.Name}' stays {camera.Error:F1} px off in frames that were not fitted",
                    remedy
                );
        }

        return found;
    }
}
