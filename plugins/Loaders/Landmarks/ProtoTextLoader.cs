using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>One frame of MediaPipe's landmark messages as text: bare points, or a message for each object.</summary>
public sealed class ProtoTextLoader : ILandmarkLoader
{
    public string Name => "pbtxt";

    public string Description => "MediaPipe landmarks as text protobuf, a file a frame";

    public IReadOnlyList<PluginOption> Options => [LoaderOptions.Part];

    public double Recognize(InputFile file)
    {
        string dense = string.Concat(file.Head.Take(4096).Where(c => !char.IsWhiteSpace(c) && c != ':'));
        bool Has(string text) => dense.Contains(text, StringComparison.OrdinalIgnoreCase);
        bool hasSignature = Has("landmark{") || Has("landmark<") || dense.Contains("#proto-file");
        return hasSignature && file.Head is not ['{', ..] ? 0.8 : 0;
    }

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        using var text = file.OpenText();
        List<Node> objects = [];
        Collect(new ProtoTextSyntax(text).Fields(), objects, options);
        yield return new FrameNodes(file, options).Frame(Node.List(objects));
    }

    private static void Collect(IEnumerable<(string Name, Node Value)> fields, List<Node> objects, OptionValues options)
    {
        List<Node> points = [];
        int sinceComma = 0;
        foreach (var (name, value) in fields)
        {
            string key = Names.Normalize(name);
            if (name == ProtoTextSyntax.ListComma && sinceComma > 1)
            {
                objects.Add(Node.List(points, points[0].Line));
                points = [];
            }

            // A printed list of single landmarks has a comma after each, and is one object.
            sinceComma = key == "landmark" ? sinceComma + 1 : 0;
            if (key == "landmark")
                points.Add(value);
            else if (LandmarkKeys.IsUsual(key) && options.Wants(key))
                Collect(value.Keys.Zip(value.Items), objects, options);
            Limits.CheckFrame(objects.Count, points.Count, value.Place);
        }

        if (points.Count > 0)
            objects.Add(Node.List(points, points[0].Line));
    }
}
