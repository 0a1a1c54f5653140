namespace HotPot;

/// <summary>One frame as a solver sees it.</summary>
public sealed class MatchProblem(StereoRig rig, CameraView left, CameraView right, CostMatrix costs)
{
    public StereoRig Rig { get; } = rig;

    public CameraView Left { get; } = left;

    public CameraView Right { get; } = right;

    /// <summary>The chosen cost of every left point with every right point.</summary>
    public CostMatrix Costs { get; } = costs;

    /// <summary>The left camera's frame number.</summary>
    public long Frame { get; init; }

    /// <summary>How many threads this frame may use. The result must not depend on it.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The costs between the points of two objects.</summary>
    public CostMatrix CostsBetween(int leftObject, int rightObject) =>
        Costs.Slice(Left.PointsOf(leftObject), Right.PointsOf(rightObject));
}
