namespace HotPot.Host.Display;

/// <summary>A table of text. The title and the row of column names are left out where they are empty.</summary>
internal sealed class Table(string title, params string[] columns)
{
    public string Title => title;

    public string[] Columns => columns;

    public List<string[]> Rows { get; init; } = [];

    /// <summary>Fractions are written with four significant digits.</summary>
    public void Add(params object?[] cells) => Rows.Add(Array.ConvertAll(cells, CellText));

    /// <summary>A row for each line, with the label before the first.</summary>
    public void AddLines(string label, IEnumerable<string> lines)
    {
        foreach (var (k, line) in lines.Index())
            Add(k == 0 ? label : "", line);
    }

    /// <summary>In aligned columns, without any control characters.</summary>
    public override string ToString()
    {
        var filled = Rows.Prepend(columns).Where(row => row.Length > 0);
        var lines = filled.Select(row => Array.ConvertAll(row, Text.Plain)).ToList();
        int[] widths = ColumnWidths(lines);
        string Aligned(string[] row) => string.Join("  ", row.Select((cell, k) => cell.PadRight(widths[k]))).TrimEnd();
        var aligned = lines.Select(Aligned);
        return string.Join('\n', title == "" ? aligned : aligned.Prepend(Text.Plain(title)));
    }

    private static string CellText(object? cell) =>
        cell is double number ? Text.Number(number) : cell?.ToString() ?? "";

    private static int[] ColumnWidths(List<string[]> lines)
    {
        var widths = new int[lines.Select(row => row.Length).DefaultIfEmpty().Max()];
        foreach (string[] row in lines)
        {
            for (int k = 0; k < row.Length; k++)
                widths[k] = Math.Max(widths[k], row[k].Length);
        }

        return widths;
    }
}
