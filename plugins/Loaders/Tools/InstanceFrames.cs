using HotPot.Loaders.Landmarks;
using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Tools;

/// <summary>Finds a tool's frames: a file is one frame, a list or a map of frames, or a frame on each line.</summary>
internal sealed class InstanceFrames(InstanceLoader tool, InputFile file, OptionValues options)
{
    private readonly FrameNumbering numbering = new(file);

    public IEnumerable<LandmarkFrame> Read()
    {
        IEnumerable<LandmarkFrame> FramesOf((ICursor Value, bool IsOneOfSeveral) document) =>
            document.IsOneOfSeveral ? [Frame(document.Value.Read())] : Frames(document.Value);
        return numbering.Watching(Documents.Of(file).SelectMany(FramesOf));
    }

    private IEnumerable<LandmarkFrame> Frames(ICursor root) =>
        root.Kind == NodeKind.List ? FromItems(root.ReadItems()) : FromEntries(root.ReadEntries());

    private IEnumerable<LandmarkFrame> FromItems(IEnumerable<Node> items)
    {
        List<Node> instances = [];
        bool hasFrames = false;
        bool areAllFrames = tool.CountsFrames && !file.IsOneOfMany;
        foreach (var item in items)
        {
            bool isFrame = areAllFrames || !tool.IsInstance(item) || FrameNodes.Label(item, file) is not null;
            hasFrames |= isFrame;
            if (isFrame)
                yield return Frame(item);
            else
                instances.Add(item);
        }

        if (instances.Count > 0 || !hasFrames)
            yield return Frame(Node.List(instances));
    }

    private IEnumerable<LandmarkFrame> FromEntries(IEnumerable<(string Key, ICursor Value)> entries)
    {
        List<string> keys = [];
        List<Node> values = [];
        List<string> holders = [];
        bool hasNamedFrames = false;
        foreach (var (key, cursor) in entries)
        {
            var value = key is "instance_info" or "frames" && cursor.Kind == NodeKind.List ? null : cursor.Read();
            if (value is null || HoldsFrames(value))
            {
                holders.Add(key);
                foreach (var frame in Frames(value ?? cursor))
                    yield return frame;
            }
            else if (!file.IsOneOfMany && key.Any(char.IsAsciiDigit) && InstancesIn(value).Any())
            {
                hasNamedFrames = true;
                numbering.AddName(key);
                yield return Frame(value, Node.Of(key));
            }
            else
            {
                keys.Add(key);
                values.Add(value);
            }
        }

        if (holders.Count > 1)
            file.Warn($"the frames under {Names.Listed(holders)} are all read, as one camera's.");

        var rest = Node.Map(keys, values);
        if (hasNamedFrames || holders.Count > 0)
            UnreadKeys.Report(rest, _ => false, file);
        else
            yield return Frame(rest);
    }

    private bool HoldsFrames(Node value) =>
        value is { Kind: NodeKind.List, Items: [var first, ..] }
        && FrameNodes.Label(first, file) is not null
        && InstancesIn(value).Any();

    private LandmarkFrame Frame(Node node, Node? name = null)
    {
        AccountFor(node);
        var maps = InstancesIn(node).Take(Limits.ObjectsPerFrame + 1);
        var instances = maps.Select(map => new Instance(map, file)).ToList();
        List<LandmarkSet> objects = [.. instances.Select((instance, k) => tool.Read(instance, k, options))];
        instances.ForEach(instance => instance.AccountForRest());

        var label = FrameNodes.Label(node, file) ?? name;
        if (label is null)
            numbering.AddUnlabelled(node);

        return FrameNodes.Labelled(node, label, objects);
    }

    // What lies round the instances of a frame.
    private void AccountFor(Node node)
    {
        if (node.Kind == NodeKind.Map && tool.IsInstance(node))
            return;

        string[] holders = [.. node.Keys.Where((_, k) => InstancesIn(node.Items[k]).Any())];
        if (holders.Length > 1 && !holders.All(key => key.Any(char.IsAsciiDigit)))
            file.Warn($"the objects under '{string.Join("' and '", holders)}' are all read, as one frame's.");

        UnreadKeys.Report(node, holders.Contains, file);
        foreach (var item in node.Items.Where(item => item.Items.Count > 0))
            AccountFor(item);
    }

    private IEnumerable<Node> InstancesIn(Node node) =>
        node.Kind == NodeKind.Map && tool.IsInstance(node) ? [node] : node.Items.SelectMany(InstancesIn);
}
