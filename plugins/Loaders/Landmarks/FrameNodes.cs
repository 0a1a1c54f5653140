using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>Finds the frames in a file of lists and maps, reading as little at a time as its shape allows.</summary>
internal sealed class FrameNodes(InputFile file, OptionValues options)
{
    private readonly Dictionary<string, int> partPositions = [];
    private readonly Dictionary<Id, int> recordCounts = [];
    private readonly FrameNumbering numbering = new(file);

    // A frame may come in several parts, a face each; their positions run on.
    private (long? Number, string? Name, int Position) previous;
    private string? firstCamera;

    /// <summary>
    /// The value is the only line of a JSON Lines file, and so a frame unless it is nested too deeply for one.
    /// </summary>
    public bool IsOneLine { get; init; }

    private bool CountsFrames => !IsOneLine && options.CountsFrames(file);

    /// <summary>Of a JSON file or a pickle.</summary>
    public IEnumerable<LandmarkFrame> ReadDocuments()
    {
        IEnumerable<LandmarkFrame> FramesOf((ICursor Value, bool IsOneOfSeveral) document) =>
            document.IsOneOfSeveral ? [Frame(document.Value.Read())] : Read(document.Value);
        return numbering.Watching(Documents.Of(file).SelectMany(FramesOf));
    }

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
        if (label is null)
            numbering.AddUnlabelled(node);

        WarnOfSecondCamera(node);

        var frame = Labelled(node, label, []);
        bool goesOn = label is not null && (frame.Number, frame.Name) == (previous.Number, previous.Name);
        var objects = new ObjectNodes(file, options, goesOn ? previous.Position : 0, partPositions);
        bool isRecord = node.Kind == NodeKind.Map && PointNodes.Levels(node) == 0;
        if (isRecord)
            AddRecord(objects, node, goesOn);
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

    // "frames" may also be the numbers of frames that stand beside it.
    private static IEnumerable<Node> WithoutNumbers(IEnumerable<Node> items, List<Node> numbers)
    {
        foreach (var item in items)
        {
            if (item.Kind == NodeKind.Number)
                numbers.Add(item);
            else
                yield return item;
        }
    }

    private static bool NamesFrame(string key)
    {
        string name = Names.Normalize(key);
        return key.Contains('.') || (key.Any(char.IsAsciiDigit) && !LandmarkKeys.IsUsual(name) && !name.Contains("3d"));
    }

    private static Node MapOf(List<(string Key, Node Value)> entries)
    {
        var values = entries.ConvertAll(entry => entry.Value);
        return Node.Map(entries.ConvertAll(entry => entry.Key), values, values.FirstOrDefault()?.Line ?? 0);
    }

    // A table's row. Without an id of its own, its point is the next of its object.
    private void AddRecord(ObjectNodes objects, Node record, bool goesOn)
    {
        if (!goesOn)
            recordCounts.Clear();

        Id owner = PointNodes.IdOf(record.Find(Names.IsObject)) ?? 0;
        int earlier = recordCounts.GetValueOrDefault(owner);
        recordCounts[owner] = earlier + 1;
        objects.AddPoint(record, owner, earlier);
    }

    private void WarnOfSecondCamera(Node frame)
    {
        if (frame.Find(Names.IsCamera) is not { Kind: NodeKind.Number or NodeKind.Text } camera)
            return;

        firstCamera ??= camera.ToString();
        if (firstCamera != camera.ToString())
            file.Warn("its frames name several cameras, and all are read as one's. Save a file for each camera.");
    }

    // A map is one frame, a wrapper round the frames, or the frames by name.
    private IEnumerable<LandmarkFrame> FromEntries(IEnumerable<(string Key, ICursor Value)> entries)
    {
        List<(string Key, Node Value)> rest = [];
        List<(string Key, Node Value)> named = [];
        bool found = false;
        foreach (var (key, cursor) in entries)
        {
            string name = Names.Normalize(key);
            bool isWrapper = name is "frames" or "data" or "results" or "annotations" && !file.IsOneOfMany;
            if (isWrapper && cursor.Kind is NodeKind.List or NodeKind.Map)
            {
                List<Node> numbers = [];
                foreach (var frame in FromWrapper(name, cursor, MapOf(rest), numbers))
                    yield return frame;

                found |= numbers.Count == 0;
                rest.Add((key, Node.List(numbers)));
                continue;
            }

            var value = cursor.Read();
            if (found && TableNodes.ColumnsIn(MapOf([(key, value)])) is not null)
                throw new InputException("'columns' comes after its rows", "Put it before 'data'.", value.Place);

            bool mayBeFrame = NamesFrame(key) && !file.IsOneOfMany && MayBeFrame(value);
            (mayBeFrame ? named : rest).Add((key, value));

            // The first is held back: alone, it may be any key with a digit.
            found |= named.Count > 1;
            foreach (var frame in found ? TakeNamed(named) : [])
                yield return frame;
        }

        var others = MapOf(rest);
        found |= named.Count > 0 && !LandmarkKeys.In(others).Exists(entry => entry.Value.Items.Count > 0);
        bool isTable = TableNodes.ColumnsIn(others) is not null;
        if (found)
            UnreadKeys.Report(others, key => isTable && key == "index", file);

        foreach (var frame in found ? TakeNamed(named) : FromMap(MapOf([.. rest, .. named])))
            yield return frame;
    }

    private IEnumerable<LandmarkFrame> FromWrapper(string name, ICursor cursor, Node before, List<Node> numbers)
    {
        if (cursor.Kind != NodeKind.List)
            return Read(cursor);
        if (TableNodes.ColumnsIn(before) is { } columns)
            return FromItems(TableNodes.Named(columns, cursor.ReadItems()));
        return name == "frames"
            ? FromItems(WithoutNumbers(cursor.ReadItems(), numbers), areFrames: true)
            : Read(cursor);
    }

    private List<LandmarkFrame> TakeNamed(List<(string Key, Node Value)> named)
    {
        named.ForEach(entry => numbering.AddName(entry.Key));
        var frames = named.ConvertAll(entry => Frame(entry.Value, Node.Of(entry.Key)));
        named.Clear();
        return frames;
    }

    // The frames may be a list under one key, with their numbers, times and confidences in lists beside it.
    private IEnumerable<LandmarkFrame> FromMap(Node map)
    {
        if (Label(map, file) is null && TableNodes.RowsOf(map, file) is { } rows)
            return FromItems(rows);
        if (LandmarkKeys.In(map) is not [(var key, { Kind: NodeKind.List } inner), ..])
            return [Frame(map)];

        string? Beside(Func<string, bool> isWanted) =>
            map
                .Keys.Select(Names.Normalize)
                .FirstOrDefault(own => isWanted(own) && map.Find(own.Equals)!.Items.Count == inner.Items.Count);
        string? ofNumbers = Beside(FrameLists.AreNumbers);
        string? ofTimes = Beside(FrameLists.AreTimes);
        bool areCounted = (ofNumbers ?? ofTimes) is not null && PointNodes.Levels(inner) > 1 && CountsFrames;
        bool areLabelled = inner.Items.Any(item => Label(item, file) is not null);
        bool areNamedSo = options.Get(LoaderOptions.FirstAxis) == "frames";
        if (!(PointNodes.Levels(inner) > 2 || areCounted || areLabelled || areNamedSo))
            return [Frame(map)];

        string?[] read = [key, ofNumbers, ofTimes, PointScores.KeyIn(map)];
        UnreadKeys.Report(map, own => read.Contains(Names.Normalize(own)), file);
        foreach (var (own, list) in ofNumbers is null && !areLabelled ? map.Keys.Zip(map.Items) : [])
        {
            if (list.Items.Count == inner.Items.Count && !own.Contains("size") && !own.Contains("shape"))
                FrameNumbering.Verify(own, list.Items, file);
        }

        var scores = PointScores.In(map, file, options);
        Node? ItemOf(string? list, int k) => list is null ? null : map.Find(list.Equals)!.Items[k];
        LandmarkFrame FrameAt(Node item, int k) =>
            FrameLists.Timed(Frame(item, ItemOf(ofNumbers, k), scores?.At(k)), ofTimes, ItemOf(ofTimes, k));
        return inner.Items.Select(FrameAt);
    }
}
