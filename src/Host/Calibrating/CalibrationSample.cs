using HotPot.Geometry.Calibrating;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;

namespace HotPot.Host.Calibrating;

/// <summary>The frames that cameras are fitted to, as the assumed cameras see them, and how they are matched.</summary>
internal sealed class CalibrationSample
{
    private readonly Method method;
    private readonly Conventions given;
    private readonly CancellationToken cancel;

    public CalibrationSample(
        OpenRecording recording,
        PoseTable poses,
        Method method,
        Conventions given,
        CancellationToken cancel
    )
    {
        this.method = method;
        this.given = given;
        this.cancel = cancel;
        Poses = poses;
        Assumed = recording.Geometry.CameraSet.World;
        Frames = RecordingSample.Of(recording, cancel).ConvertAll(recording.Geometry.Undistort);
        Frames.RemoveAll(frame => frame.Failure is not null);
    }

    public CameraRig Assumed { get; }

    public PoseTable Poses { get; }

    public List<RigFrame> Frames { get; }

    /// <summary>With each camera's first pose.</summary>
    public CameraRig RigOf(CameraEstimate[] estimates) =>
        new([.. Assumed.Cameras.Zip(estimates, (camera, own) => own.Lens.AppliedTo(camera) with { Pose = own.Pose })]);

    /// <summary>The rays of a camera that has another pose in a frame are turned into its first.</summary>
    /// <param name="estimates">One for each pose.</param>
    public MatchedSample Matched(CameraEstimate[] estimates)
    {
        var rig = RigOf(estimates);
        var cameras = CameraSet.Of(rig.Pair(0, 1), rig);
        CameraView Anew(RigFrame frame, int view)
        {
            var seen = new CameraView(rig.Cameras[view], frame.Views[view].Objects);
            int pose = Poses.PoseOf(view, frame.ViewFrames[view]);
            return pose == view ? seen : seen.Turned(estimates[view].Rotation * estimates[pose].Rotation.Transposed());
        }

        var frames = Frames.ConvertAll(frame =>
            frame with
            {
                Views = [.. frame.Views.Select((_, view) => Anew(frame, view))],
            }
        );
        var matcher = new FrameMatcher(cameras, method);
        if (matcher.Learns)
            matcher = new(cameras, method, Streams.Abandonable(() => matcher.Learn(frames, given), cancel));
        return new(this, [.. frames.MapInParallel(matcher.Match, Streams.SchedulerFor(method.Threads), cancel)]);
    }
}
