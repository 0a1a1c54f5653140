namespace HotPot.Host.Records;

/// <summary>A run's cameras in the world of its positions.</summary>
/// <param name="FirstPair">The first two, as the calibration and the settings give them.</param>
internal sealed record CameraSet(CameraRig World, StereoRig FirstPair)
{
    public int Count => World.Cameras.Count;

    /// <summary>Two cameras, in the world of the left one's pose.</summary>
    public static CameraSet Of(StereoRig rig, Pose leftPose) =>
        new(new([rig.Left with { Pose = leftPose }, rig.Right with { Pose = leftPose.Then(rig.LeftToRight) }]), rig);

    /// <param name="named">The cameras of named views. Without them, the world is the left camera's frame.</param>
    public static CameraSet Of(StereoRig firstPair, CameraRig? named) =>
        named is null ? Of(firstPair, Pose.Identity) : new(named, firstPair);

    public PairOfViews Pair(int left, int right) =>
        new(left, right, (left, right) == (0, 1) ? FirstPair : World.Pair(left, right), World.Cameras[left].Pose!);
}
