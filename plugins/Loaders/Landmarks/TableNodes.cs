using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>A data frame with a row for each point, in the ways that it becomes JSON. Each row is made a map.</summary>
internal static class TableNodes
{
    /// <summary>Null unless the map has such a table's columns, or its rows by their index.</summary>
    public static IEnumerable<Node>? RowsOf(Node map, InputFile file)
    {
        if (HasRowsByIndex(map))
            return map.Items;
        if (map.Find("x".Equals) is not { Items: [{ Items.Count: 0 }, ..] xs })
            return null;

        var columns = map.Keys.Zip(map.Items).Where(column => column.Second.Items.Count == xs.Count).ToList();
        var names = columns.ConvertAll(column => column.First);
        if (!names.Select(Names.Normalize).Any(IsId))
            return null;

        UnreadKeys.Report(map, names.Contains, file);
        Node RowAt(int k) => Node.Map(names, columns.ConvertAll(column => column.Second.Items[k]), map.Line);
        return Enumerable.Range(0, xs.Count).Select(RowAt);
    }

    /// <summary>Of bare rows, whose columns are named apart.</summary>
    public static IEnumerable<Node> Named(Node columns, IEnumerable<Node> rows)
    {
        string[] names = [.. columns.Items.Select(name => name.ToString())];
        foreach (var row in rows)
        {
            if (row.Items.Count != names.Length)
                throw new InputException(
                    $"a row has {row.Items.Count} values, but 'columns' names {names.Length}",
                    "Give each row a value for each column.",
                    row.Place
                );
            yield return Node.Map(names, row.Items, row.Line);
        }
    }

    /// <summary>The map's 'columns', if they say that the rows of its 'data' are other than bare points.</summary>
    public static Node? ColumnsIn(Node map)
    {
        var columns = map.Find("columns".Equals);
        string[] names = [.. (columns?.Items ?? []).Select(name => Names.Normalize(name.ToString()))];
        bool areBarePoints = names is ["x", "y", ..] && !names.Any(IsId);
        return names.Contains("x") && names.Contains("y") && !areBarePoints ? columns : null;
    }

    // The numbers that one object's points stand under are their ids instead.
    private static bool HasRowsByIndex(Node map)
    {
        if (map.Items is not [{ Kind: NodeKind.Map } first, .., var last] || Id.Parse(map.Keys[0]).Name is not null)
            return false;

        bool Differs(string name) => first.Find(name.Equals)?.ToString() != last.Find(name.Equals)?.ToString();
        return PointNodes.Levels(first) == 0 && first.Keys.Select(Names.Normalize).Where(IsFrameOrObject).Any(Differs);
    }

    private static bool IsId(string name) => IsFrameOrObject(name) || Names.IsPoint(name);

    private static bool IsFrameOrObject(string name) => Names.IsFrame(name) || Names.IsObject(name);
}
