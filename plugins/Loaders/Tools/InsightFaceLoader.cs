using HotPot.Loaders.Landmarks;
using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Tools;

/// <summary>
/// Each set of landmarks is another model's view of one face, so one is chosen. "pose" is three angles.
/// </summary>
public sealed class InsightFaceLoader : InstanceLoader
{
    private static readonly string[] Sets = ["landmark_2d_106", "landmark_3d_68", "kps"];
    private static readonly PluginOption<string> Set = PluginOption.Choice(
        "landmarks",
        "Which of a face's sets to read; auto is the densest",
        ["auto", .. Sets]
    );

    public override string Name => "insightface";

    public override string Description => "InsightFace's faces as JSON";

    public override IReadOnlyList<PluginOption> Options => [Set];

    private protected override bool HasSignature(InputFile file) =>
        file.HasKey("landmark_2d_106") || (file.HasKey("kps") && (file.HasKey("det_score") || file.HasKey("bbox")));

    internal override bool IsInstance(Node map) => map.Keys.Any(Sets.Contains);

    internal override LandmarkSet Read(Instance instance, int position, OptionValues options)
    {
        string? chosen = options.Get(Set) is not "auto" and var named
            ? named
            : Array.Find(Sets, key => instance[key]?.Items.Count > 0);
        var rows = chosen is null ? [] : instance[chosen]?.Items ?? [];
        instance.PassOver(Sets);
        return new(instance.Id ?? position, rows.Select((row, k) => PointNodes.Read(row, k)).ToArray());
    }
}
