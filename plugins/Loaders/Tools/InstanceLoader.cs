using HotPot.Loaders.Landmarks;
using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Tools;

/// <summary>
/// A tool whose JSON or pickle has a map for each detected object. A file is one frame, a list or a map of frames, or a frame on
/// each line.
/// </summary>
public abstract class InstanceLoader : ILandmarkLoader
{
    private protected InstanceLoader() { }

    public abstract string Name { get; }

    public abstract string Description { get; }

    public virtual IReadOnlyList<PluginOption> Options => [];

    /// <summary>A bare list of objects in a single file is one object over time.</summary>
    private protected virtual bool CountsFrames => false;

    public double Recognize(InputFile file) => HasSignature(key => Documents.HasKey(file, key)) ? 0.6 : 0;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        foreach (var (value, isOneOfSeveral) in Documents.Of(file))
        {
            var frames = isOneOfSeveral
                ? [Frame(value.Read(), key: null, file, options)]
                : Frames(value, file, options);
            foreach (var frame in frames)
                yield return frame;
        }
    }

    /// <param name="hasKey">Whether the start of the file has a key.</param>
    private protected abstract bool HasSignature(Predicate<string> hasKey);

    private protected abstract bool IsInstance(Node map);

    /// <param name="position">In its frame.</param>
    private protected abstract LandmarkSet Read(Instance instance, int position, OptionValues options);

    private IEnumerable<LandmarkFrame> Frames(ICursor root, InputFile file, OptionValues options)
    {
        List<string> keys = [];
        List<Node> held = [];
        bool hasFrames = false;
        if (root.Kind == NodeKind.List)
        {
            foreach (var item in root.ReadItems())
            {
                bool isFrame =
                    !IsInstance(item)
                    || (CountsFrames && !file.IsOneOfMany)
                    || FrameNodes.Label(item, file) is not null;
                hasFrames |= isFrame;
                if (isFrame)
                    yield return Frame(item, key: null, file, options);
                else
                    held.Add(item);
            }

            if (held.Count > 0 || !hasFrames)
                yield return Frame(Node.List(held), key: null, file, options);
            yield break;
        }

        foreach (var (key, cursor) in root.ReadEntries())
        {
            bool isWrapper = key is "instance_info" or "frames" && cursor.Kind == NodeKind.List;
            var value = isWrapper ? null : cursor.Read();
            if (isWrapper || (!file.IsOneOfMany && key.Any(char.IsAsciiDigit) && InstancesIn(value!).Any()))
            {
                hasFrames = true;
                foreach (var frame in isWrapper ? Frames(cursor, file, options) : [Frame(value!, key, file, options)])
                    yield return frame;
                continue;
            }

            keys.Add(key);
            held.Add(value!);
        }

        if (!hasFrames)
            yield return Frame(Node.Map(keys, held), key: null, file, options);
    }

    private LandmarkFrame Frame(Node node, string? key, InputFile file, OptionValues options)
    {
        AccountFor(node, file);
        var maps = InstancesIn(node).Take(Limits.ObjectsPerFrame + 1);
        var instances = maps.Select(map => new Instance(map, file)).ToList();
        List<LandmarkSet> objects = [.. instances.Select((instance, position) => Read(instance, position, options))];
        instances.ForEach(instance => instance.AccountForRest());
        var label = FrameNodes.Label(node, file) ?? (key is null ? null : Node.Of(key));
        return FrameNodes.Labelled(node, label, objects);
    }

    // What lies round the instances of a frame.
    private void AccountFor(Node node, InputFile file)
    {
        if (node.Kind == NodeKind.Map && IsInstance(node))
            return;
        string[] holders = [.. node.Keys.Where((_, k) => InstancesIn(node.Items[k]).Any())];
        if (holders.Length > 1 && !holders.All(key => key.Any(char.IsAsciiDigit)))
            file.Warn($"the objects under '{string.Join("' and '", holders)}' are all read, as one frame's.");
        UnreadKeys.Report(node, holders.Contains, file);
        foreach (var item in node.Items.Where(item => item.Items.Count > 0))
            AccountFor(item, file);
    }

    private IEnumerable<Node> InstancesIn(Node node) =>
        node.Kind == NodeKind.Map && IsInstance(node) ? [node] : node.Items.SelectMany(InstancesIn);
}
