using HotPot.Host.Inputs;

namespace HotPot.Host.Matching;

/// <summary>
/// The pipeline for single frames of two cameras that are not stored, as scripts and `check` match them.
/// </summary>
internal sealed class SceneMatcher
{
    private readonly Method method;
    private readonly FrameMatcher matcher;
    private readonly PairAdapter adapter;

    public SceneMatcher(StereoRig rig, Method method, Lesson? lesson = null)
    {
        this.method = method;
        Cameras = CameraSet.Of(rig, rig.Left.Pose ?? Pose.Identity);
        matcher = new(Cameras, method, lesson);
        adapter = new(rig, method.Taught(lesson));
    }

    public CameraSet Cameras { get; }

    /// <summary>With what the solver learns from these frames.</summary>
    public SceneMatcher LearnedFrom(IEnumerable<FrameResult> frames, Conventions given) =>
        new(Cameras.FirstPair, method, matcher.Learn(frames.Select(RigFrame.Unmatched), given));

    public FrameResult Match(FrameResult frame) => Cameras.Pair(0, 1).Show(Group(frame));

    public RigFrame Group(FrameResult frame) => matcher.Match(RigFrame.Unmatched(frame));

    /// <summary>The solver's own answer.</summary>
    public HotPot.Matching Solve(FrameResult frame) =>
        adapter.Solve(adapter.Pose(frame.Frame, frame.Left, frame.Right, method.Threads));

    public CostMatrix Costs(FrameResult frame) => adapter.Pose(frame.Frame, frame.Left, frame.Right).Costs;
}
