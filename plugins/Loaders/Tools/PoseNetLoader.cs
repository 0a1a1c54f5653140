using HotPot.Loaders.Landmarks;
using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Tools;

public sealed class PoseNetLoader : InstanceLoader
{
    public override string Name => "posenet";

    public override string Description => "PoseNet's poses as JSON, with each point's x and y under \"position\"";

    internal override bool CountsFrames => true;

    private protected override bool HasSignature(InputFile file) =>
        file.HasKey("keypoints") && file.HasKey("position") && file.HasKey("part");

    internal override bool IsInstance(Node map) => map.Keys.Contains("keypoints");

    internal override LandmarkSet Read(Instance instance, int position, OptionValues options)
    {
        static Landmark PointOf(Node point, int k)
        {
            var id = PointNodes.IdOf(point.Find("part".Equals)) ?? k;
            var place = PointNodes.Read(point.Find("position".Equals) ?? point, id);
            return place with { Confidence = PointNodes.Number(point.Find("score".Equals) ?? Node.Null) };
        }

        return new(instance.Id ?? position, instance["keypoints"]!.Items.Select(PointOf).ToArray());
    }
}
