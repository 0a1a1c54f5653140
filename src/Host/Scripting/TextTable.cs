using HotPot.Host.Output;

namespace HotPot;

/// <summary>A titled table of text. A script prints it with <c>Print</c>, which also keeps it in the session.</summary>
public sealed class TextTable
{
    private readonly List<string[]> rows = [];

    public TextTable(string title, params string[] columns)
    {
        Title = title;
        Columns = columns;
    }

    public string Title { get; }

    public IReadOnlyList<string> Columns { get; }

    public IReadOnlyList<IReadOnlyList<string>> Rows => rows;

    /// <summary>Adds a row. Fractions are written with four significant digits.</summary>
    public TextTable Add(params object?[] cells)
    {
        rows.Add(Array.ConvertAll(cells, cell => cell is double number ? Text.Number(number) : cell?.ToString() ?? ""));
        return this;
    }

    /// <summary>The table in aligned columns, without any control characters of its cells.</summary>
    public override string ToString()
    {
        var lines = rows.Prepend([.. Columns])
            .Where(row => row.Length > 0)
            .Select(row => Array.ConvertAll(row, Text.Plain))
            .ToList();
        int[] widths =
        [
            .. Enumerable
                .Range(0, lines.Select(row => row.Length).DefaultIfEmpty().Max())
                .Select(k => lines.Max(row => row.ElementAtOrDefault(k)?.Length ?? 0)),
        ];
        var aligned = lines.Select(row =>
            string.Join("  ", row.Select((cell, k) => cell.PadRight(widths[k]))).TrimEnd()
        );
        return string.Join('\n', Title == "" ? aligned : aligned.Prepend(Text.Plain(Title)));
    }

    internal static TextTable Of(string title, string[] columns, IEnumerable<string[]> rows)
    {
        var table = new TextTable(title, columns);
        table.rows.AddRange(rows);
        return table;
    }
}
