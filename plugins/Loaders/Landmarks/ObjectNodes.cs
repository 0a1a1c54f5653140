using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>
/// Collects the objects of one frame from lists and maps of any depth. A missed object keeps its position, so that the
/// others keep their ids.
/// </summary>
/// <param name="partPositions">Where the file has had each part, such as a left hand, so far.</param>
internal sealed class ObjectNodes(
    InputFile file,
    OptionValues options,
    int firstPosition,
    Dictionary<string, int> partPositions
)
{
    private readonly List<LandmarkSet> objects = [];
    private int position = firstPosition;
    private long points;

    public IReadOnlyList<LandmarkSet> Objects => objects;

    public int NextPosition => position;

    public void Add(Node node, PointScores? scores = null, Id? id = null)
    {
        if (node.Kind == NodeKind.Map)
            AddMap(node, id);
        else if (node.Items is [var landmarks, var beside] && PointScores.Fit(landmarks, beside))
            Add(landmarks, PointScores.Of("confidences", beside, file, options), id);
        else if (PointNodes.Levels(node) == 1 && !node.Items[0].IsNumber)
            AddList(node.Items, scores, id);
        else if (node.Items is [{ IsNumber: true }, ..])
            throw new InputException(
                $"a flat list of {node.Items.Count} numbers does not say how they form points",
                "Give each point its own list, as with array.reshape(-1, 3).",
                node.Place
            );
        else
            AddEach(node, scores, node.Items.Count == 1 ? id : null);
    }

    /// <param name="number">Its id, unless it has one.</param>
    public void AddPoint(Node point, Id owner, int number)
    {
        UnreadKeys.Report(point, _ => false, file);
        AddPoints([point], [$"{number}"], scores: null, owner);
    }

    // The order in which parts get their ids: OpenPose's body before its face, MediaPipe's face before its pose, and
    // hands last.
    private static int RankOfPart(string key)
    {
        if (key.Contains("hand"))
            return 2;
        return key.Contains("pose") == key.Contains("keypoints") ? 0 : 1;
    }

    private static bool IsFlat(Node list) =>
        list.Items.All(item => item.Unquoted().Kind is NodeKind.Number or NodeKind.Null);

    private void AddEach(Node list, PointScores? scores, Id? id)
    {
        Limits.CheckFrame(list.Items.Any(item => item.Kind != NodeKind.Null) ? list.Items.Count : 0, 0, list.Place);
        for (int k = 0; k < list.Items.Count; k++)
        {
            int before = position;
            Add(list.Items[k], scores?.At(k), id);
            position = Math.Max(position, before + 1);
        }
    }

    // Each point may say whose it is.
    private void AddList(IReadOnlyList<Node> nodes, PointScores? scores, Id? id)
    {
        static Id? OwnerOf(Node point) => PointNodes.IdOf(point.Find(Names.IsObject));

        var first = nodes[0];
        UnreadKeys.Report(first, _ => false, file);
        if (OwnerOf(first) is not { } owner || nodes.All(point => OwnerOf(point) == owner))
        {
            AddPoints(nodes, names: null, scores, id);
            return;
        }

        foreach (var own in nodes.GroupBy(OwnerOf))
            AddPoints([.. own], names: null, scores, own.Key);
    }

    private void AddMap(Node map, Id? id)
    {
        if (TableNodes.RowsOf(map, file) is { } rows)
        {
            AddList([.. rows], scores: null, id);
            return;
        }

        var xs = map.Find("x".Equals);
        var ys = map.Find("y".Equals);
        if (xs is { Kind: NodeKind.List } && ys is not null)
        {
            AddColumns(map, xs.Items, ys.Items, id);
            return;
        }

        var entries = LandmarkKeys.In(map);
        var filled = entries.FindAll(entry => entry.Value.Items.Count > 0);
        if (filled.Count == 0 && PointNodes.IsMapOfPoints(map))
            AddPoints(map.Items, map.Keys, scores: null, id: null);
        else if (entries.Count == 0 && PointNodes.IsMapOfObjects(map))
            AddByKey(map);
        else if (entries.Count == 0 && xs is null != ys is null)
            throw PointNodes.LacksAxis("a point", xs is null ? 'x' : 'y', map);
        else
            AddParts(map, filled, PointNodes.ObjectIdIn(map) ?? id);
    }

    private void AddColumns(Node map, IReadOnlyList<Node> xs, IReadOnlyList<Node> ys, Id? id)
    {
        if (xs.Count != ys.Count)
            throw new InputException("x and y differ in length", "Give both for every point.", map.Place);

        string?[] read = ["x", "y", "z", PointScores.KeyIn(map)];
        UnreadKeys.Report(map, key => read.Contains(Names.Normalize(key)), file);

        var zs = map.Find("z".Equals)?.Items;
        Node PointAt(Node x, int k) => Node.List([x, ys[k], zs?.Count == xs.Count ? zs[k] : Node.Null], map.Line);
        AddPoints([.. xs.Select(PointAt)], names: null, PointScores.In(map, file, options), id);
    }

    private void AddByKey(Node map)
    {
        foreach (var (key, value) in map.Keys.Zip(map.Items))
            Add(value, scores: null, Id.Parse(key));
    }

    private void AddParts(Node map, List<(string Key, Node Value)> all, Id? id)
    {
        string? ofScores = PointScores.KeyIn(map);
        bool IsRead(string key) => key == ofScores || all.Exists(part => part.Key == key);
        UnreadKeys.Report(map, key => IsRead(Names.Normalize(key)), file);

        var wanted = LandmarkKeys.WithoutTwins(all.FindAll(part => options.Wants(part.Key)), map, file);
        var parts = wanted.OrderBy(part => RankOfPart(part.Key)).ToList();
        bool hasHands = map.Find(key => key.Contains("lefthand")) is not null;
        bool isOnePerson = id is null && objects.Count == 0 && hasHands;
        if (parts.Count > 0 && parts.TrueForAll(part => part.Key.Contains("keypoints") && IsFlat(part.Value)))
            AddTriples(parts, id);
        else if (isOnePerson && parts.TrueForAll(part => PointNodes.Levels(part.Value) == 1))
            AddHolistic(parts);
        else
            parts.ForEach(part => Add(part.Value, PointScores.In(map, file, options), parts.Count == 1 ? id : null));
    }

    // One person's face, pose and hands. A part keeps its id when another is missed, and the two hands get theirs
    // together.
    private void AddHolistic(List<(string Key, Node Value)> parts)
    {
        foreach (var (key, value) in parts)
        {
            if (key.Contains("righthand"))
                partPositions.TryAdd(key.Replace("righthand", "lefthand"), partPositions.Count);
            partPositions.TryAdd(key, partPositions.Count);
            Add(value, scores: null, position - objects.Count + partPositions[key]);
        }
    }

    private void AddPoints(IReadOnlyList<Node> nodes, IReadOnlyList<string>? names, PointScores? scores, Id? id)
    {
        points += nodes.Count;
        Limits.CheckFrame(objects.Count + 1, points, nodes.Count > 0 ? nodes[0].Place : null);
        var read = PointNodes.ReadAll(nodes, names);
        if (PointNodes.WithLeadingIds(read) is { } shifted && nodes[0] is { Kind: NodeKind.List, Items.Count: > 2 })
        {
            file.Note("the first number of a point as its id");
            read = shifted;
        }

        if (scores?.Values.Items.Count == read.Length)
        {
            for (int k = 0; k < read.Length; k++)
                read[k] = read[k] with { Confidence = scores.ConfidenceOf(k) };
        }
        else if (scores is { Values.Items.Count: > 1 and var count })
        {
            file.Warn($"there are {count} confidences beside {read.Length} points, so they are not read.");
        }

        objects.Add(new(id ?? position, read));
        position++;
    }

    // OpenPose: one person's body, face and hands as flat x, y, confidence. The ids run on from part to part.
    private void AddTriples(List<(string Key, Node Value)> parts, Id? id)
    {
        foreach (var (key, list) in parts)
        {
            if (list.Items.Count % 3 != 0)
                throw new InputException(
                    $"a list of keypoints has {list.Items.Count} numbers",
                    "Give x, y and a confidence for each point.",
                    list.Place
                );

            PointScores.VerifyTriples(key, list.Items, file);
        }

        double[] numbers = [.. parts.SelectMany(part => part.Value.Items).Select(PointNodes.Number)];
        var triples = new NumberRows(numbers, width: 3, parts[0].Value.Line) { Keys = ["x", "y", "visibility"] };
        AddPoints(triples, names: null, scores: null, id);
    }
}
