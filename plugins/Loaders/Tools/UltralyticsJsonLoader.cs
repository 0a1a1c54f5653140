using System.Text.RegularExpressions;
using HotPot.Loaders.Landmarks;
using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Tools;

/// <summary>"visible" holds the points' confidences; "confidence" is the box's.</summary>
public sealed partial class UltralyticsJsonLoader : InstanceLoader
{
    private static readonly string[] Signature = ["class", "box", "x1", "keypoints"];

    public override string Name => "ultralytics-json";

    public override string Description => "Ultralytics' Results.to_json()";

    private protected override bool HasSignature(InputFile file)
    {
        int absent = Signature.Count(key => !file.HasKey(key));
        return PickleSyntax.IsPickle(file.Start) ? absent == 0 : absent <= 1 && ListOfAxis().IsMatch(file.Head);
    }

    internal override bool IsInstance(Node map) => map.Keys.Contains("keypoints");

    internal override LandmarkSet Read(Instance instance, int position, OptionValues options)
    {
        var lists = instance["keypoints"]!;
        var xs = lists.Find("x".Equals)?.Items;
        var ys = lists.Find("y".Equals)?.Items;
        if (xs is null || xs.Count != ys?.Count)
            throw new InputException(
                "'keypoints' lacks lists x and y of one length",
                "Save the result's to_json() as it is.",
                lists.Place
            );
        Landmark[] points = [.. xs.Select((x, k) => new Landmark(k, PointNodes.Number(x), PointNodes.Number(ys[k])))];

        // A point that is not seen is at (0, 0), whatever its confidence.
        var scored = instance.Scored(points, lists.Find("visible".Equals), "visible");
        return new(instance.Id ?? position, Array.FindAll(scored, point => point.Pixel != default));
    }

    [GeneratedRegex("""["][xy]["]\s*:\s*\[""")]
    private static partial Regex ListOfAxis();
}
