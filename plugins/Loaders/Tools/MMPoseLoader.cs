using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Tools;

/// <summary>
/// The demo counts frame_id from 1 and the inferencer from 0. Either way it stays the frame's number.
/// </summary>
public sealed class MMPoseLoader : InstanceLoader
{
    public override string Name => "mmpose";

    public override string Description => "MMPose's JSON, from its demo or its inferencer";

    private protected override bool HasSignature(InputFile file) =>
        file.HasKey("instance_info")
        || file.HasKey("keypoint_id2name")
        || (file.HasKey("instances") && file.HasKey("keypoint_scores"));

    internal override bool IsInstance(Node map) => map.Keys.Contains("keypoints");

    internal override LandmarkSet Read(Instance instance, int position, OptionValues options)
    {
        var points = instance.Scored(instance.Points("keypoints"), instance["keypoint_scores"], "keypoint_scores");
        instance.PassOver("keypoints_visible");
        return new(instance.Id ?? position, points);
    }
}
