using System.Runtime.CompilerServices;
using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>Recognises and reads single points, and tells how deeply a value holds them.</summary>
internal static class PointNodes
{
    public const int NoPoints = -1;

    /// <summary>Whether a normalised key may hold image landmarks. World landmarks are metres.</summary>
    public static bool IsLandmarkKey(string key) =>
        !key.Contains("world")
        && !key.Contains("3d")
        && !key.Contains("connection")
        && !key.Contains("name")
        && !key.Contains("score")
        && !key.Contains("conf")
        && (
            key.Contains("landmark")
            || key.Contains("keypoint")
            || key.Contains("ldmk")
            || key.TrimEnd("0123456789".ToCharArray())
                is "points"
                    or "pts"
                    or "people"
                    or "persons"
                    or "person"
                    or "faces"
                    or "face"
                    or "facemesh"
                    or "hands"
                    or "hand"
                    or "lefthand"
                    or "righthand"
                    or "poses"
                    or "pose"
                    or "objects"
                    or "object"
                    or "detections"
                    or "result"
                    or "results"
                    or "data"
        );

    /// <summary>0 for a point, 1 for an object's points, 2 for a list of objects and so on.</summary>
    public static int Levels(Node node)
    {
        if (node.Kind == NodeKind.Map)
        {
            if (node.Find(key => key == "x") is { } x && node.Find(key => key == "y") is not null)
                return x.Kind == NodeKind.List ? 1 : 0;
            int deepest = NoPoints;
            for (int k = 0; k < node.Keys.Count; k++)
            {
                if (IsLandmarkKey(Names.Normalize(node.Keys[k])))
                    deepest = Math.Max(deepest, Levels(node.Items[k]));
            }

            return deepest == NoPoints && IsMapOfPoints(node) ? 1 : deepest;
        }

        foreach (var item in node.Items)
        {
            if (item.Kind is NodeKind.Number or NodeKind.Text)
            {
                if (item.Unquoted().Kind == NodeKind.Text)
                    return NoPoints;
                return node.Items.Count <= 4 ? 0 : 1;
            }

            if (Levels(item) is not NoPoints and var levels)
                return levels + 1;
        }

        return NoPoints;
    }

    /// <summary>{"0": point, "1": point} or {"NOSE": point, …}.</summary>
    public static bool IsMapOfPoints(Node node) =>
        node.Items.Count > 2
        && node.Items.All(item => item.Kind == NodeKind.Null || Levels(item) == 0)
        && node.Items.Any(item => item.Kind != NodeKind.Null);

    /// <summary>A map with x and y, or (x, y), (x, y, z) or (x, y, z, visibility). A missed point has NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Landmark Read(Node point, Id id)
    {
        var items = point.Items;
        if (
            point.Kind == NodeKind.Null
            || (point.Kind != NodeKind.Number && point.Kind != NodeKind.Text && items.Count == 0)
        )
            return new(id, double.NaN, double.NaN);
        if (point.Kind != NodeKind.Map)
        {
            if (items.Count is < 2 or > 4)
                throw new InputException(
                    $"point {id} has {Math.Max(1, items.Count)} values",
                    "Give each point as x, y and at most z and a visibility.",
                    point.Place
                );
            double visibility = items.Count == 4 ? Number(items[3]) : double.NaN;
            return new(id, Number(items[0]), Number(items[1]), visibility)
            {
                Z = items.Count > 2 ? Depth(items[2]) : double.NaN,
            };
        }

        double? x = null;
        double? y = null;
        double z = double.NaN;
        double confidence = double.NaN;
        for (int k = 0; k < items.Count; k++)
        {
            switch (
                point.Keys[k] is "x" or "y" or "z" or "visibility" or "presence"
                    ? point.Keys[k]
                    : Names.Normalize(point.Keys[k])
            )
            {
                case "x":
                    x = Number(items[k]);
                    break;
                case "y":
                    y = Number(items[k]);
                    break;
                case "z":
                    z = Depth(items[k]);
                    break;
                case "presence":
                    break;
                case var key when key == "visibility" || Names.IsConfidence(key):
                    confidence = Number(items[k]);
                    break;
                case var key
                    when key is "id" or "index" or "idx"
                        || (Names.IsPoint(key) && !key.EndsWith("name", StringComparison.Ordinal)):
                    id = IdOf(items[k]) ?? id;
                    break;
            }
        }

        if (x is null || y is null)
            throw new InputException(
                $"point {id} has no {(x is null ? 'x' : 'y')}",
                "Give every point its x and y, or null for a missed one.",
                point.Place
            );
        return new(id, x.Value, y.Value, confidence) { Z = z };
    }

    /// <summary>NaN for null.</summary>
    public static double Number(Node node) =>
        node.Unquoted() switch
        {
            { Kind: NodeKind.Number or NodeKind.Null } value when !double.IsInfinity(value.Number) => value.Number,
            var other => throw new InputException(
                other.Kind is NodeKind.List or NodeKind.Map
                    ? "a list stands where a number belongs"
                    : $"'{other}' is not a finite number",
                "Correct it, or write null for a missed point.",
                node.Place
            ),
        };

    /// <summary>Null for anything but a name or a number from 0 on.</summary>
    public static Id? IdOf(Node? node) =>
        (node is { Kind: NodeKind.List, Items: [var only] } ? only : node)?.ToString() is { Length: > 0 } text
        && Id.Parse(text) is { Number: >= 0 } id
            ? id
            : null;

    // Matching can do without z, so one that is no number refuses nothing.
    private static double Depth(Node node) =>
        node.Unquoted() is { Kind: NodeKind.Number } value && double.IsFinite(value.Number) ? value.Number : double.NaN;
}
