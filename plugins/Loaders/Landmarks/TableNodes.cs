using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>A table with a row for each point, in the ways that data frames become JSON. Each row becomes a map.</summary>
internal static class TableNodes
{
    /// <summary>Null unless the map has such a table's columns, or its rows by their index.</summary>
    public static IEnumerable<Node>? RowsOf(Node map)
    {
        if (map.Items is [{ Kind: NodeKind.Map } first, ..] && IsRow(first))
            return map.Items;
        if (map.Find("x".Equals) is not { Items: [{ Items.Count: 0 }, ..] xs })
            return null;

        var columns = map.Keys.Zip(map.Items).Where(column => column.Second.Items.Count == xs.Count).ToList();
        var names = columns.ConvertAll(column => column.First);
        Node RowAt(int k) => Node.Map(names, columns.ConvertAll(column => column.Second.Items[k]), map.Line);
        bool hasIds = names.Select(Names.Normalize).Any(name => IsOfRows(name) || Names.IsPoint(name));
        return hasIds ? Enumerable.Range(0, xs.Count).Select(RowAt) : null;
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

    /// <summary>The map's 'columns', if x and y are among them. They say what the rows of its 'data' hold.</summary>
    public static Node? ColumnsIn(Node map)
    {
        var columns = map.Find("columns".Equals);
        return columns?.Items.Count(name => Names.Normalize(name.ToString()) is "x" or "y") == 2 ? columns : null;
    }

    private static bool IsRow(Node map) => PointNodes.Levels(map) == 0 && map.Find(IsOfRows) is not null;

    private static bool IsOfRows(string name) => Names.IsFrame(name) || Names.IsObject(name);
}
