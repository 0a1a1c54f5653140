using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>Recognises and reads single points, and tells how deeply a value holds them.</summary>
internal static class PointNodes
{
    public const int NoPoints = -1;

    /// <summary>0 for a point, 1 for an object's points, 2 for a list of objects and so on.</summary>
    public static int Levels(Node node)
    {
        if (node.Kind == NodeKind.Map)
            return LevelsOfMap(node);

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

    /// <summary>{"0": object, "7": object}.</summary>
    public static bool IsMapOfObjects(Node node) =>
        node.Keys.All(key => Id.Parse(key).Name is null)
        && node.Items.Any(item => Levels(item) == 1)
        && node.Items.All(item => item.Items.Count == 0 || Levels(item) == 1);

    /// <summary>A map with x and y, or (x, y), (x, y, z) or (x, y, z, visibility). A missed point has NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Landmark Read(Node point, Id id)
    {
        var items = point.Items;
        if (items.Count == 0 && point.Kind is not (NodeKind.Number or NodeKind.Text))
            return new(id, double.NaN, double.NaN);
        if (point.Kind == NodeKind.Map)
            return ReadMap(point, id);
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

    /// <summary>Numbered by position, unless they have names or ids.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Landmark[] ReadAll(IReadOnlyList<Node> nodes, IReadOnlyList<string>? names)
    {
        var points = new Landmark[nodes.Count];
        var rows = PointRows.Of(nodes);
        for (int k = 0; k < points.Length; k++)
        {
            var id = names is null ? k : Id.Parse(names[k]);
            points[k] = rows?.Read(k, id) ?? Read(nodes[k], id);
        }

        return points;
    }

    /// <summary>Rows of id, x, y and maybe z that were read from x on. Null unless that x counts them.</summary>
    public static Landmark[]? WithLeadingIds(Landmark[] read)
    {
        bool countsUp = read is [{ X: 0 or 1 }, ..] && RowCounter.HoldsIds(Array.ConvertAll(read, row => row.X));
        static Landmark Shifted(Landmark row) => new((long)row.X, row.Y, row.Z) { Z = row.Confidence };
        return countsUp ? Array.ConvertAll(read, Shifted) : null;
    }

    public static InputException LacksAxis(string what, char axis, Node map) =>
        new(
            $"{what} has no {axis} among {Names.Listed(map.Keys)}",
            "Give every point its x and y, or null for a missed one.",
            map.Place
        );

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

    /// <summary>Beside a track's or a person's id, a bare "id" only counts the detections.</summary>
    public static Id? ObjectIdIn(Node map)
    {
        static bool IsNamedId(string key) => Names.IsObject(key) && key.EndsWith("id", StringComparison.Ordinal);
        return IdOf(map.Find(IsNamedId)) ?? IdOf(map.Find(Names.IsObjectId));
    }

    private static int LevelsOfMap(Node map)
    {
        if (map.Find("x".Equals) is { } x && map.Find("y".Equals) is not null && !HasPointsOfItsOwn(map))
            return x.Kind == NodeKind.List ? 1 : 0;

        var entries = LandmarkKeys.In(map);
        int deepest = entries.Select(entry => Levels(entry.Value)).Append(NoPoints).Max();
        if (deepest != NoPoints)
            return deepest;
        if (entries.Count == 0 && IsPointWithPosition(map))
            return 0;
        if (IsMapOfPoints(map))
            return 1;

        return IsMapOfObjects(map) ? 2 : NoPoints;
    }

    // Then its x and y are an object's middle or corner.
    private static bool HasPointsOfItsOwn(Node map)
    {
        static bool IsOfPoints(Node value) => value.Kind is NodeKind.List or NodeKind.Map && Levels(value) != 0;
        return map.Items.Any(IsOfPoints) && LandmarkKeys.In(map).Exists(entry => IsOfPoints(entry.Value));
    }

    // An object may have a position too, but then it has more than names and numbers beside that.
    private static bool IsPointWithPosition(Node map) =>
        map.Find("position".Equals) is { } position
        && Levels(position) == 0
        && map.Items.Count(item => item.Items.Count > 0) == 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Landmark ReadMap(Node point, Id id)
    {
        double? x = null;
        double? y = null;
        double z = double.NaN;
        double confidence = double.NaN;
        for (int k = 0; k < point.Items.Count; k++)
        {
            var value = point.Items[k];
            string written = point.Keys[k];
            switch (written is "x" or "y" or "z" or "visibility" or "presence" ? written : MeaningOf(written, point))
            {
                case "x":
                    x = Number(value);
                    break;
                case "y":
                    y = Number(value);
                    break;
                case "z":
                    z = Depth(value);
                    break;
                case "visibility":
                    confidence = Number(value);
                    break;
                case "id":
                    id = IdOf(value) ?? id;
                    break;
                case "position":
                    var place = Read(value, id);
                    x = place.X;
                    y = place.Y;
                    z = place.Z;
                    break;
            }
        }

        if (x is null || y is null)
            throw LacksAxis($"point {id}", x is null ? 'x' : 'y', point);

        return new(id, x.Value, y.Value, confidence) { Z = z };
    }

    // Beside x and y, X, Y and a position are the point in space.
    private static string MeaningOf(string written, Node point) =>
        Names.Normalize(written) switch
        {
            "x" or "y" or "z" when point.Keys.Contains("X") && point.Keys.Contains("x") => "",
            "position" when point.Find("x".Equals) is not null => "",
            var key when Names.IsConfidence(key) => "visibility",
            var key
                when Names.IsConfidenceLetter(key)
                    && point.Find(Names.IsConfidence) is null
                    && point.Find(key.Equals)!.Unquoted().Number is >= 0 and <= 1 => "visibility",
            "index" or "idx" => "id",
            var key when Names.IsPoint(key) && !key.EndsWith("name", StringComparison.Ordinal) => "id",
            var key => key,
        };

    // Matching can do without z, so one that is no number refuses nothing.
    private static double Depth(Node node) =>
        node.Unquoted() is { Kind: NodeKind.Number } value && double.IsFinite(value.Number) ? value.Number : double.NaN;
}
