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
        else if (PointNodes.Levels(node) == 1 && node.Items[0].Kind != NodeKind.Number)
            AddPoints(node.Items, null, scores, id);
        else if (node.Items is [{ Kind: NodeKind.Number }, ..])
            throw new InputException(
                $"a flat list of {node.Items.Count} numbers does not say how they form points",
                "Give each point its own list, as with array.reshape(-1, 3).",
                node.Place
            );
        else
            AddEach(node, scores, node.Items.Count == 1 ? id : null);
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

    private void AddMap(Node map, Id? id)
    {
        if (map.Find(key => key == "x") is { Kind: NodeKind.List } xs && map.Find(key => key == "y") is { } ys)
        {
            if (xs.Items.Count != ys.Items.Count)
                throw new InputException("x and y differ in length", "Give both for every point.", map.Place);
            var zs = map.Find(key => key == "z")?.Items;
            Node PointAt(Node x, int k) =>
                Node.List([x, ys.Items[k], zs?.Count == xs.Items.Count ? zs[k] : Node.Null], map.Line);
            AddPoints([.. xs.Items.Select(PointAt)], names: null, ScoresIn(map), id);
            return;
        }

        id = PointNodes.IdOf(
            map.Find(key => Names.IsObject(key) && key is not ("face" or "hand" or "pose") || key == "id")
        ) ?? id;
        var entries = map.Keys.Select((key, k) => (Key: Names.Normalize(key), Value: map.Items[k]));
        var filled = entries.Where(part => PointNodes.IsLandmarkKey(part.Key) && part.Value.Items.Count > 0);
        var parts = filled.OrderBy(part => RankOfPart(part.Key)).ToList();
        if (parts.Count == 0 && PointNodes.IsMapOfPoints(map))
            AddPoints(map.Items, map.Keys, null, null);
        else
            UnreadKeys.Report(
                map,
                key => Names.Normalize(key) is var name && (PointNodes.IsLandmarkKey(name) || PointScores.IsKey(name)),
                file
            );
        parts.RemoveAll(part => !options.Wants(part.Key));
        if (parts.Count > 0 && parts.TrueForAll(part => part.Key.Contains("keypoints") && IsFlat(part.Value)))
            AddTriples(parts.ConvertAll(part => part.Value), id);
        else if (
            id is null
            && objects.Count == 0
            && entries.Any(part => part.Key.Contains("lefthand"))
            && parts.TrueForAll(part => PointNodes.Levels(part.Value) == 1)
        )
            AddHolistic(parts);
        else
            parts.ForEach(part => Add(part.Value, ScoresIn(map), parts.Count == 1 ? id : null));
    }

    private PointScores? ScoresIn(Node map)
    {
        var named = map.Keys.Select(Names.Normalize).Zip(map.Items).Where(entry => PointScores.IsKey(entry.First));
        return named
            .Select(entry => PointScores.Of(entry.First, entry.Second, file, options))
            .FirstOrDefault(scores => scores is not null);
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
        var read = new Landmark[nodes.Count];
        for (int k = 0; k < read.Length; k++)
        {
            read[k] = PointNodes.Read(nodes[k], names is null ? k : Id.Parse(names[k]));
            if (scores?.Values.Items.Count == read.Length)
                read[k] = read[k] with { Confidence = scores.ConfidenceOf(k) };
        }

        if (scores is { Values.Items.Count: > 1 and var count } && count != read.Length)
            file.Warn($"there are {count} confidences beside {read.Length} points, so they are not read.");
        objects.Add(new(id ?? position, read));
        position++;
    }

    // OpenPose: one person's body, face and hands as flat x, y, confidence. The ids run on from part to part.
    private void AddTriples(List<Node> parts, Id? id)
    {
        if (parts.Find(part => part.Items.Count % 3 != 0) is { } odd)
            throw new InputException(
                $"a list of keypoints has {odd.Items.Count} numbers",
                "Give x, y and a confidence for each point.",
                odd.Place
            );
        static Node PointOf(Node[] triple) => Node.List([triple[0], triple[1], Node.Null, triple[2]], triple[0].Line);
        var triples = parts.SelectMany(part => part.Items.Chunk(3));
        AddPoints([.. triples.Select(PointOf)], names: null, scores: null, id);
    }
}
