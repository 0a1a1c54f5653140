using HotPot.Loaders.Landmarks;
using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Tools;

public sealed class PoseNetLoader : InstanceLoader
{
    public override string Name => "posenet";

    public override string Description => "PoseNet's poses as JSON, with each point's x and y under \"position\"";

    private protected override bool CountsFrames => true;

    private protected override bool HasSignature(Predicate<string> hasKey) =>
        hasKey("keypoints") && hasKey("position") && hasKey("part");

    private protected override bool IsInstance(Node map) => map.Keys.Contains("keypoints");

    private protected override LandmarkSet Read(Instance instance, int position, OptionValues options)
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
