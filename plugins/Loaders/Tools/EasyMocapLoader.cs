using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Tools;

/// <summary>
/// The hands and the face continue the body's ids, in that order, as in EasyMocap's own "bodyhandface".
/// </summary>
public sealed class EasyMocapLoader : InstanceLoader
{
    private const int HandPoints = 21;

    public override string Name => "easymocap";

    public override string Description => "EasyMocap's annots, a JSON file a frame";

    private protected override bool HasSignature(InputFile file) => file.HasKey("annots");

    internal override bool IsInstance(Node map) => map.Keys.Contains("personID") || map.Keys.Contains("keypoints");

    internal override LandmarkSet Read(Instance instance, int position, OptionValues options)
    {
        var body = instance.Points("keypoints");
        var left = instance.Points("handl2d", body.Length);
        var right = instance.Points("handr2d", body.Length + HandPoints);
        var face = instance.Points("face2d", body.Length + 2 * HandPoints);
        return new(instance.Id ?? position, (Landmark[])[.. body, .. left, .. right, .. face]);
    }
}
