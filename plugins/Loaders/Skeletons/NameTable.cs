using HotPot.Tables;

namespace HotPot.Loaders.Skeletons;

/// <summary>Landmarks' names as one row, or as a table with a row for each, which may have its number.</summary>
internal static class NameTable
{
    private static readonly string[] Headings =
    [
        "name",
        "landmark",
        "keypoint",
        "bodypart",
        "node",
        "joint",
        "marker",
        "label",
    ];

    public static List<string> Read(string[] lines)
    {
        List<string[]> rows = [.. lines.Select(CellsOf).Where(row => row.Any(cell => cell != ""))];
        if (rows.Count < 2)
            return [.. rows.SelectMany(row => row).Where(cell => cell != "")];
        string[] header = Array.Exists(rows[0], IsHeading) ? rows[0] : [];
        rows.RemoveAll(row => row == header);

        var columns = Enumerable.Range(0, Math.Max(header.Length, rows[0].Length));
        var byKind = columns.ToLookup(column => rows.TrueForAll(row => double.IsInteger(NumberAt(row, column))));
        int[] named = [.. byKind[false].Where(column => header.Length == 0 || IsHeading(CellAt(header, column)))];
        if (named.Length == 0 || (header.Length == 0 && named.Length > 1))
            throw Unclear(rows[0]);

        // Other numbers, such as each joint's parent, do not count up.
        int[] counting = [.. byKind[true].Where(column => CountsUp(rows, column))];
        if (counting.Length == 0 && byKind[true].Contains(0))
            throw new InputException("its numbers skip or repeat", "List every landmark of the detector once.");
        var inOrder = rows.OrderBy(row => counting.Length == 0 ? 0 : NumberAt(row, counting[0]));
        string NameIn(string[] row) =>
            CellAt(row, named[0]) is not "" and var name && row.Length <= columns.Count() ? name : throw Unclear(row);
        return [.. inOrder.Select(NameIn)];
    }

    private static string[] CellsOf(string line) =>
        line.Replace("\"", "").TrimEnd(',', ';').Split([',', ';', '\t'], StringSplitOptions.TrimEntries);

    private static string CellAt(string[] row, int column) => row.ElementAtOrDefault(column) ?? "";

    private static double NumberAt(string[] row, int column) =>
        double.TryParse(CellAt(row, column), out double number) ? number : double.NaN;

    private static bool IsHeading(string cell) => Headings.Contains(Names.Normalize(cell).TrimEnd('s'));

    private static bool CountsUp(List<string[]> rows, int column)
    {
        double[] numbers = [.. rows.Select(row => NumberAt(row, column)).Order()];
        return numbers.Zip(numbers.Skip(1)).All(step => step.Second == step.First + 1);
    }

    private static InputException Unclear(string[] row) =>
        new(
            $"the row '{string.Join(',', row)}' does not give one name",
            "Put one name on each line, in the detector's order, or head their column 'name'."
        );
}
