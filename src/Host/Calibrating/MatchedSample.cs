using HotPot.Geometry.Calibrating;
using HotPot.Host.Matching;
using HotPot.Host.Running;

namespace HotPot.Host.Calibrating;

/// <summary>A recording's sample, as the solver matches it under estimated cameras.</summary>
internal sealed class MatchedSample
{
    private const int MostPoints = 2000;

    // Every so-manyth frame is kept out of the fit.
    private const int HeldOutEvery = 4;

    private readonly CameraRig assumed;

    public MatchedSample(Job job, List<RigFrame> sample, CameraEstimate[] estimates, CancellationToken cancel)
    {
        assumed = job.Recording.Geometry.CameraSet.World;
        var rig = RigOf(assumed, estimates);
        var cameras = CameraSet.Of(rig.Pair(0, 1), rig);
        RigFrame Anew(RigFrame frame) =>
            frame with
            {
                Views = [.. rig.Cameras.Zip(frame.Views, (camera, seen) => new CameraView(camera, seen.Objects))],
            };
        var frames = sample.ConvertAll(Anew);
        var matcher = new FrameMatcher(cameras, job.Method);
        if (matcher.Learns)
            matcher = new(cameras, job.Method, Streams.Abandonable(() => matcher.Learn(frames, job.Given), cancel));
        Frames = [.. frames.MapInParallel(matcher.Match, Streams.SchedulerFor(job.Method.Threads), cancel)];
        Fitted = PointsIn(Frames.Where((_, k) => k % HeldOutEvery != 1));
        HeldOut = PointsIn(Frames.Where((_, k) => k % HeldOutEvery == 1));
    }

    public List<RigFrame> Frames { get; }

    public List<Sighting[]> Fitted { get; }

    public List<Sighting[]> HeldOut { get; }

    public static CameraRig RigOf(CameraRig assumed, CameraEstimate[] estimates) =>
        new([.. assumed.Cameras.Zip(estimates, (camera, own) => own.Lens.AppliedTo(camera) with { Pose = own.Pose })]);

    /// <summary>Of a view's objects.</summary>
    public double ShareMatched(int view) =>
        Frames.Sum(frame => frame.Groups.Count(group => group.Objects[view] != Group.Unseen))
        / (double)Frames.Sum(frame => frame.Views[view].Objects.Count);

    /// <summary>Outvoted points stay in, since it may be the calibration that is wrong.</summary>
    public Sighting[] SightingsOf(RigFrame frame, GroupLandmark landmark)
    {
        Sighting In(int view)
        {
            var ray = assumed.Cameras[view].Unproject(frame.Views[view][landmark.Points.Span[view]].Pixel);
            return new(view, ray.X, ray.Y);
        }

        return [.. assumed.InNameOrder.Where(view => landmark.Points.Span[view] != Group.Unseen).Select(In)];
    }

    private List<Sighting[]> PointsIn(IEnumerable<RigFrame> frames)
    {
        var all = frames.SelectMany(frame => frame.Landmarks, (frame, landmark) => (Frame: frame, Landmark: landmark));
        var some = all.Where(own => own.Landmark.Confidence > 0).ToList().Spread(MostPoints);
        return [.. some.Select(own => SightingsOf(own.Frame, own.Landmark))];
    }
}
