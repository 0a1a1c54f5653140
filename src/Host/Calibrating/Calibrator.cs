using HotPot.Geometry.Calibrating;
using HotPot.Host.Calibrating.Auditing;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;

namespace HotPot.Host.Calibrating;

/// <summary>Finds or refines a recording's cameras, by matching its sample and adjusting them in turn.</summary>
internal sealed class Calibrator(
    OpenRecording recording,
    Method method,
    Conventions conventions,
    CancellationToken cancel
)
{
    // A camera needs this share of its objects in groups, and so many points in the frames that were not fitted.
    private const double LeastShareMatched = 0.25;
    private const int FewestHeldOut = 10;

    private const double MostDegrees = 5;

    private const int MostAudits = 5;

    // Twice the log-likelihood ratio by which a rig must beat its mirror image: odds of 1,000.
    private const double LeastAdvantage = 14;

    private const string WhatToFilm =
        "Film someone who moves through the whole space, near and far, in view of all cameras.";

    private const string IfFarOff =
        "`hotpot check` with the same inputs looks for a mistake. Or give the calibration without its poses.";

    private readonly CameraRig assumed = recording.Geometry.CameraSet.World;

    /// <summary>Of the given cameras or, once they are found, of those.</summary>
    public RigAudit Audit
    {
        get => field ??= new(recording, cancel);
        private set;
    }

    /// <summary>The poses that the audit tells apart.</summary>
    public PoseTable Poses => new([.. Audit.Corrected.Views.Select(view => view.Turns)]);

    public CameraEstimate[] Given => [.. assumed.Cameras.Select(camera => CameraEstimate.Of(camera.Pose!))];

    /// <exception cref="InputException">The recording does not fix the cameras.</exception>
    public FoundCameras Run() => recording.Known == KnownOfCameras.Poses ? Refine() : Find();

    private CalibrationSample AuditedSample() =>
        new(recording.With(new Refinement(Audit.Timings, [], [])), Poses, method, conventions, cancel);

    private FoundCameras Refine()
    {
        var sample = AuditedSample();

        // A camera that is turned has not moved the others, and so its prior is turned with it.
        var given = sample.Poses.Turned(Given);
        AdjustedRig Adjusted(List<Sighting[]> points) => new(points, given, CameraPrior.Calibrated);

        var first = sample.Matched(given);

        // The solver allows for a few degrees, and less under long lenses. The search does without poses.
        bool losesCamera = Enumerable
            .Range(0, assumed.Cameras.Count)
            .Any(view => !(first.ShareMatched(view) >= LeastShareMatched));
        var search = losesCamera ? Search(sample) : null;
        var points = search is null || search.Cameras.Contains(null) ? first.Fitted : search.Points;
        var matched = Matched(sample, Adjusted(points).Cameras);
        var rig = Adjusted(matched.Fitted);
        var found = Verified(new(matched, rig, sample.Poses.Unturned(Given)), sample, IfFarOff);

        // Most cameras must hold the given world and its unit in place.
        if (!(Robust.Median(found.Cameras.Select(camera => camera.Turn)) < MostDegrees))
            throw new InputException("the given poses are too far off to be refined", IfFarOff);
        return found;
    }

    private FoundCameras Find()
    {
        var prior = recording.Known == KnownOfCameras.Lenses ? CameraPrior.LensesOnly : CameraPrior.Unaided;
        var sample = new CalibrationSample(
            recording,
            PoseTable.Steady(assumed.Cameras.Count),
            method,
            conventions,
            cancel
        );
        var first = Placed(sample, prior);
        var mirrored = MirrorImageOf(first, prior);
        var start = first.CostOf(mirrored.Cameras) < first.CostOf(first.Cameras) ? mirrored : first;
        var (matched, rig) = AdjustedInStep(sample, start, prior);
        sample = matched.Sample;
        var found = Verified(new(matched, rig, given: null), sample, WhatToFilm);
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

    // Poses that are fitted to a late camera take up a part of its lag, so clocks and poses are found in turn.
    private (MatchedSample Matched, AdjustedRig Rig) AdjustedInStep(
        CalibrationSample sample,
        AdjustedRig rig,
        CameraPrior prior
    )
    {
        for (int round = 1; ; round++)
        {
            var before = round == 1 ? [.. assumed.Cameras.Select(_ => ViewTiming.AsGiven)] : Audit.Timings;
            Audit = new(recording.With(sample.RigOf(rig.Cameras)), cancel);
            sample = AuditedSample();
            var cameras = sample.Poses.Turned(rig.Cameras);
            var matched = Matched(sample, cameras);
            rig = new(matched.Fitted, cameras, prior);
            bool isSettled = before
                .Zip(Audit.Timings)
                .All(both => Math.Abs(both.First.Clock.OffsetAt(0) - both.Second.Clock.OffsetAt(0)) < Tolerances.Exact);
            if (isSettled || round == MostAudits || rig.Cameras.Length > assumed.Cameras.Count)
                return (matched, rig);
        }
    }

    private static AdjustedRig MirrorImageOf(AdjustedRig rig, CameraPrior prior)
    {
        Vec3[] points = [.. rig.Points.Select(own => BundleAdjustment.Locate(own, rig.Cameras, rig.Noise))];
        var middle = Robust.CentreAndSize(points).Centre;
        return middle.IsFinite
            ? new(rig.Points, Array.ConvertAll(rig.Cameras, camera => camera.Mirrored(middle)), prior)
            : rig;
    }

    private PoseSearch Search(CalibrationSample sample)
    {
        var scheduler = Streams.SchedulerFor(method.Threads);
        var search = PoseSearch.Run(assumed, sample.Frames, areTracks: false, scheduler, cancel);
        bool areSinglePoints = sample
            .Frames.SelectMany(frame => frame.Views)
            .All(view => view.Count == view.Objects.Count);
        return areSinglePoints && search.Cameras.Contains(null)
            ? PoseSearch.Run(assumed, PointTracks.Of(recording, cancel), areTracks: true, scheduler, cancel)
            : search;
    }

    private AdjustedRig Placed(CalibrationSample sample, CameraPrior prior)
    {
        var search = Search(sample);
        string[] lost =
        [
            .. assumed.Cameras.Where((_, view) => search.Cameras[view] is null).Select(camera => $"'{camera.Name}'"),
        ];
        if (lost.Length > 0)
            throw new InputException(
                $"the recording shows no one pose for {string.Join(", ", lost)}",
                "The views must show the same moments, and a landmark must keep its id. "
                    + "Film one to four individuals that move through all of them, and not in one plane."
            );
        return new(search.Points, [.. search.Cameras.Select(camera => camera!.Value)], prior);
    }

    private MatchedSample Matched(CalibrationSample sample, CameraEstimate[] cameras) =>
        sample.Matched(cameras) is { Fitted.Count: > 0 } matched
            ? matched
            : throw new InputException(
                "nothing is matched between the cameras",
                recording.Known == KnownOfCameras.Poses ? IfFarOff : WhatToFilm
            );

    private FoundCameras Verified(FoundCameras found, CalibrationSample sample, string remedy)
    {
        foreach (var (view, camera) in found.Cameras.Index())
        {
            double tolerance =
                ViewLink.ToleranceIn(sample.Frames.Select(frame => frame.Views[view]))
                * assumed.Cameras[view].FocalLength;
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
