namespace HotPot;

/// <summary>One moment as two cameras saw it, ready to be matched.</summary>
public sealed class Scene
{
    /// <summary>A scene from landmarks in distorted pixels.</summary>
    public Scene(StereoRig rig, IEnumerable<LandmarkSet> left, IEnumerable<LandmarkSet> right)
        : this(rig, new FrameResult(0, new(rig.Left, [.. left]), new(rig.Right, [.. right]))) { }

    internal Scene(StereoRig rig, FrameResult unmatched)
    {
        Rig = rig;
        Unmatched = unmatched;
    }

    public StereoRig Rig { get; }

    /// <summary>The left camera's frame number.</summary>
    public long Frame => Unmatched.Frame;

    public CameraView Left => Unmatched.Left;

    public CameraView Right => Unmatched.Right;

    /// <summary>The true point pairs; empty where they are not known.</summary>
    public IReadOnlyCollection<PointIds> Truth { get; init; } = [];

    internal FrameResult Unmatched { get; }
}
