using HotPot.Loaders.Landmarks;
using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Tools;

/// <summary>
/// The map of one detected object. It keeps track of the keys that are read, to account for the others.
/// </summary>
internal sealed class Instance(Node map, InputFile file)
{
    private readonly HashSet<string> known = [];

    public Node? this[string key]
    {
        get
        {
            known.Add(key);
            return map.Keys.ToList().IndexOf(key) is >= 0 and var at ? map.Items[at] : null;
        }
    }

    /// <summary>Its track's id, if it has one.</summary>
    public Id? Id => PointNodes.ObjectIdIn(map);

    /// <summary>Keys that the tool is known to write, and that are not wanted.</summary>
    public void PassOver(params string[] keys)
    {
        string[] present = [.. keys.Except(known).Intersect(map.Keys)];
        known.UnionWith(keys);
        if (present.Length > 0)
            file.Note($"left unread: '{string.Join("', '", present)}'");
    }

    /// <summary>
    /// Rows of x, y and maybe a confidence, or the same flat, numbered on from the first id. A confidence of 0 among
    /// others is a missed point.
    /// </summary>
    public Landmark[] Points(string key, int firstId = 0)
    {
        var items = this[key]?.Items ?? [];
        bool isFlat = items is [{ Kind: not NodeKind.List }, ..];
        if (isFlat && items.Count % 3 != 0)
            throw new InputException(
                $"'{key}' has {items.Count} numbers",
                "Give x, y and a confidence for each point.",
                map.Place
            );
        if (isFlat)
            PointScores.VerifyTriples(key, items, file);

        IEnumerable<IReadOnlyList<Node>> rows = isFlat ? items.Chunk(3) : items.Select(row => row.Items);
        Landmark PointOf(IReadOnlyList<Node> row, int k) =>
            row.Count is 2 or 3
                ? new(
                    firstId + k,
                    PointNodes.Number(row[0]),
                    PointNodes.Number(row[1]),
                    row.Count == 3 ? PointNodes.Number(row[2]) : double.NaN
                )
                : throw new InputException(
                    $"point {k} of '{key}' has {row.Count} numbers",
                    "Give x, y and at most a confidence.",
                    map.Place
                );
        Landmark[] points = [.. rows.Select(PointOf)];
        bool hasSeen = points.Any(point => point.Confidence > 0);
        return Array.ConvertAll(points, point =>
            hasSeen && point.Confidence == 0 ? point with { X = double.NaN } : point
        );
    }

    /// <summary>The points with a confidence each, if the list has them.</summary>
    public Landmark[] Scored(Landmark[] points, Node? scores, string key)
    {
        if (scores is null or { Items.Count: 0 })
            return points;
        if (scores.Items.Count != points.Length)
            throw new InputException(
                $"'{key}' has {scores.Items.Count} numbers for {points.Length} points",
                "Give one for each.",
                map.Place
            );
        return [.. points.Zip(scores.Items, (point, score) => point with { Confidence = PointNodes.Number(score) })];
    }

    public void AccountForRest() => UnreadKeys.Report(map, known.Contains, file);
}
