using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>Finds the frames in a file of lists and maps, reading as little at a time as its shape allows.</summary>
internal sealed class FrameNodes(InputFile file, OptionValues options)
{
    private readonly Dictionary<string, int> partPositions = [];

    // A frame may come in several parts, a face each; their positions run on.
    private (long? Number, string? Name, int Position) previous;

    /// <summary>
    /// The value is the only line of a JSON Lines file, and so a frame unless it is nested too deeply for one.
    /// </summary>
    public bool IsOneLine { get; init; }

    private bool CountsFrames => !IsOneLine && options.CountsFrames(file);

    public IEnumerable<LandmarkFrame> Read(ICursor root) =>
        root.Kind switch
        {
            NodeKind.List => FromItems(root.ReadItems()),
            NodeKind.Map => FromEntries(root.ReadEntries()),
            _ => [Frame(root.Read())],
        };

    /// <summary>
    /// The items are frames, the objects of one frame, or the points of one object. The first with a point in it tells
    /// which.
    /// </summary>
    public IEnumerable<LandmarkFrame> FromItems(IEnumerable<Node> items, bool areFrames = false)
    {
        List<Node> held = [];
        bool decided = areFrames;
        foreach (var item in items)
        {
            if (!decided && PointNodes.Levels(item) is not PointNodes.NoPoints and var levels)
            {
                decided = true;
                areFrames = Label(item, file) is not null || levels > 1 || (levels == 1 && CountsFrames);
            }
            held.Add(item);
            if (!areFrames)
                Limits.CheckFrame(0, decided ? held.Count : 0, item.Place);
            if (!areFrames)
                continue;
            foreach (var frame in held)
                yield return Frame(frame);
            held.Clear();
        }

        if (areFrames)
            yield break;
        foreach (var frame in !decided && CountsFrames ? held : [Node.List(held)])
            yield return Frame(frame);
    }

    public LandmarkFrame Frame(Node node, Node? label = null, PointScores? scores = null)
    {
        label = Label(node, file) ?? label;
        var frame = Labelled(node, label, []);
        bool goesOn = label is not null && (frame.Number, frame.Name) == (previous.Number, previous.Name);
        var objects = new ObjectNodes(file, options, goesOn ? previous.Position : 0, partPositions);
        bool isRecord = node.Kind == NodeKind.Map && PointNodes.Levels(node) == 0;
        if (isRecord)
            objects.Add(Node.List([node]), id: PointNodes.IdOf(node.Find(Names.IsObject)) ?? 0);
        else
            objects.Add(node, scores);
        previous = (frame.Number, frame.Name, objects.NextPosition);
        return frame with { Objects = objects.Objects };
    }

    /// <summary>A frame with the number or the name of its label, and the time of its map.</summary>
    public static LandmarkFrame Labelled(Node node, Node? label, IReadOnlyList<LandmarkSet> objects)
    {
        long? number = label is not null && Id.Parse(label.ToString()) is { Name: null } whole ? whole.Number : null;
        if (label is { Kind: NodeKind.Number } && number is null)
            throw new InputException(
                $"the frame number {label} is not whole",
                "Number the frames, and give times as 'timestamp'.",
                node.Place
            );
        int time = node.Keys.Select(Names.Normalize).ToList().FindIndex(Names.IsTime);
        return new(number, objects)
        {
            Name = number is null ? label?.ToString() : null,
            Line = node.Line,
            Time = time >= 0 && node.Items[time].Unquoted() is { Kind: NodeKind.Number } stamp ? stamp.Number : null,
            TimeUnit = time >= 0 ? Names.TimeUnit(Names.Normalize(node.Keys[time])) : null,
        };
    }

    public static Node? Label(Node node, InputFile file)
    {
        var label = node.Find(key => Names.IsFrame(key) && key != "framecount");
        if (!file.IsOneOfMany)
            label ??= node.Find(Names.IsImage);
        return label is { Kind: NodeKind.Number or NodeKind.Text } ? label : null;
    }

    // It holds points, or is empty as a missed frame is.
    private static bool MayBeFrame(Node value)
    {
        int levels = PointNodes.Levels(value);
        return levels > 0 || (levels == PointNodes.NoPoints && value.Kind is not (NodeKind.Number or NodeKind.Text));
    }

    // A map is one frame, a wrapper round the frames, or the frames by name.
    private IEnumerable<LandmarkFrame> FromEntries(IEnumerable<(string Key, ICursor Value)> entries)
    {
        List<string> keys = [];
        List<Node> values = [];
        bool found = false;
        foreach (var (key, cursor) in entries)
        {
            string name = Names.Normalize(key);
            if (
                name is "frames" or "data" or "results" or "annotations"
                && cursor.Kind != NodeKind.Null
                && !file.IsOneOfMany
            )
            {
                found = true;
                foreach (
                    var frame in cursor.Kind == NodeKind.List
                        ? FromItems(cursor.ReadItems(), areFrames: name == "frames")
                        : Read(cursor)
                )
                    yield return frame;
                continue;
            }

            var value = cursor.Read();
            bool namesFrame =
                key.Contains('.')
                || (key.Any(char.IsAsciiDigit) && !PointNodes.IsLandmarkKey(name) && !name.Contains("3d"));
            if (namesFrame && !file.IsOneOfMany && MayBeFrame(value))
            {
                found = true;
                yield return Frame(value, Node.Of(key));
                continue;
            }

            keys.Add(key);
            values.Add(value);
        }

        if (found)
        {
            UnreadKeys.Report(Node.Map(keys, values), _ => false, file);
            yield break;
        }

        foreach (var frame in FromMap(Node.Map(keys, values, values.FirstOrDefault()?.Line ?? 0)))
            yield return frame;
    }

    private IEnumerable<LandmarkFrame> FromMap(Node map)
    {
        var inner = map.Find(PointNodes.IsLandmarkKey);
        bool holdsFrames =
            inner is { Kind: NodeKind.List }
            && (
                PointNodes.Levels(inner) > 2
                || options.Get(LoaderOptions.FirstAxis) == "frames"
                || inner.Items.Any(item => Label(item, file) is not null)
            );
        string key = map.Keys.Select(Names.Normalize).FirstOrDefault(PointScores.IsKey, "");
        var scores = holdsFrames ? PointScores.Of(key, map.Find(key.Equals), file, options) : null;
        if (holdsFrames)
            UnreadKeys.Report(
                map,
                own => ReferenceEquals(map.Find(Names.Normalize(own).Equals), inner) || Names.Normalize(own) == key,
                file
            );
        return holdsFrames ? inner!.Items.Select((item, k) => Frame(item, scores: scores?.At(k))) : [Frame(map)];
    }
}
