using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>
/// Collects the objects of one frame from lists and maps of any depth. A missed object keeps its position, so that the
/// others keep their ids.
/// </summary>
internal sealed class ObjectNodes(OptionValues options, int firstPosition)
{
    private readonly List<LandmarkSet> objects = [];
    private int position = firstPosition;
    private long points;

    public IReadOnlyList<LandmarkSet> Objects => objects;

    public int NextPosition => position;

    /// <param name="variances">T-FAKE's "confidences", nested like the node.</param>
    public void Add(Node node, Node? variances = null, Id? id = null)
    {
        if (node.Kind == NodeKind.Map)
            AddMap(node, id);
        else if (PointNodes.Levels(node) == 1 && node.Items[0].Kind != NodeKind.Number)
            AddPoints(node.Items, null, variances, id);
        else if (node.Items is [{ Kind: NodeKind.Number }, ..])
            throw new InputException(
                $"a flat list of {node.Items.Count} numbers does not say how they form points",
                "Give each point its own list, as with array.reshape(-1, 3).",
                node.Place
            );
        else
            AddEach(node, variances, node.Items.Count == 1 ? id : null);
    }

    // The order in which parts get their ids: OpenPose's body before its face, MediaPipe's face before its pose, and
    // hands last.
    private static int RankOfPart(string key)
    {
        if (key.Contains("hand"))
            return 2;
        return key.Contains("pose") == key.Contains("keypoints") ? 0 : 1;
    }

    private void AddEach(Node list, Node? variances, Id? id)
    {
        Limits.CheckFrame(list.Items.Any(item => item.Kind != NodeKind.Null) ? list.Items.Count : 0, 0, list.Place);
        for (int k = 0; k < list.Items.Count; k++)
        {
            int before = position;
            Add(list.Items[k], variances?.Items.ElementAtOrDefault(k), id);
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
            AddPoints([.. xs.Items.Select(PointAt)], null, null, id);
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
        parts.RemoveAll(part => !options.Wants(part.Key));
        if (
            parts.Count > 0
            && parts.TrueForAll(part => part.Key.Contains("keypoints") && part.Value.Items[0].Kind == NodeKind.Number)
        )
            AddTriples(parts.ConvertAll(part => part.Value), id);
        else
            parts.ForEach(part => Add(part.Value, map.Find(key => key == "confidences"), parts.Count == 1 ? id : null));
    }

    private void AddPoints(IReadOnlyList<Node> nodes, IReadOnlyList<string>? names, Node? variances, Id? id)
    {
        points += nodes.Count;
        Limits.CheckFrame(objects.Count + 1, points, nodes.Count > 0 ? nodes[0].Place : null);
        var read = new Landmark[nodes.Count];
        for (int k = 0; k < read.Length; k++)
        {
            read[k] = PointNodes.Read(nodes[k], names is null ? k : Id.Parse(names[k]));
            if (variances?.Items.Count != read.Length)
                continue;
            var variance = variances.Items[k];
            read[k] = read[k] with
            {
                Confidence = LoaderOptions.ConfidenceOfVariance(
                    variance.Items.Count > 0 ? variance.Items.Average(item => item.Number) : variance.Number
                ),
            };
        }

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
        AddPoints([.. triples.Select(PointOf)], names: null, variances: null, id);
    }
}
