namespace HotPot.Host.Transfer;

/// <summary>The way from one camera into the other's image.</summary>
/// <param name="Rig">With the first of them as its left camera.</param>
internal sealed record Direction(StereoRig Rig, bool IsFromLeft)
{
    public Pose OtherToOwn { get; } = Rig.LeftToRight.Inverse();

    public static Direction[] Both(StereoRig rig) =>
        [new(rig, IsFromLeft: true), new(rig.Swapped(), IsFromLeft: false)];

    public CameraView OwnView(FrameResult frame) => IsFromLeft ? frame.Left : frame.Right;

    public int OwnObject(ObjectMatch match) => IsFromLeft ? match.Left : match.Right;
}

/// <summary>A landmark, by its index in its object, and its partner, by its index in the other view.</summary>
internal readonly record struct Partner(int Own, int Other, double Confidence);

/// <summary>A matched object, seen from one of its two cameras.</summary>
internal sealed class ObjectPair
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ObjectPair(Direction direction, FrameResult frame, ObjectMatch match)
    {
        Direction = direction;
        Track = match.Track;
        bool isFromLeft = direction.IsFromLeft;
        Own = direction.OwnView(frame);
        OwnObject = direction.OwnObject(match);
        Other = isFromLeft ? frame.Right : frame.Left;
        OtherObject = isFromLeft ? match.Right : match.Left;
        int start = Own.PointsOf(OwnObject).Start;
        List<double> depths = [];
        foreach (var point in frame.PointsOf(match))
        {
            int own = isFromLeft ? point.Left : point.Right;
            Partners.Add(new(own - start, isFromLeft ? point.Right : point.Left, point.Confidence));
            depths.Add(isFromLeft ? point.Position.Z : direction.OtherToOwn.Apply(point.Position).Z);
        }

        // The upper of two middle depths, with which stored runs have always been placed.
        Distance = Robust.Middles([.. depths]).Upper;
    }

    public Direction Direction { get; }

    public int Track { get; }

    public CameraView Own { get; }

    public int OwnObject { get; }

    public CameraView Other { get; }

    public int OtherObject { get; }

    public List<Partner> Partners { get; } = [];

    /// <summary>The median depth of the point matches in the own camera; NaN without any.</summary>
    public double Distance { get; }

    public LandmarkSet OwnSet => Own.Objects[OwnObject];

    public LandmarkSet OtherSet => Other.Objects[OtherObject];

    /// <summary>With the own object as the dense one.</summary>
    public SurfaceObservation SurfaceObservation => new(Own, OwnObject, Other, OtherObject);

    public LiftedObject Lift(double depthEachZ) => new(Direction.Rig, Own, OwnObject, depthEachZ, Distance);
}
