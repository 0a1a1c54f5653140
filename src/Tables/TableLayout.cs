namespace HotPot.Tables;

/// <summary>Where a table starts below any title, and what separates its cells.</summary>
/// <param name="FirstLine">The line of the header, or of the first row of a table without one, from 0.</param>
internal sealed record TableLayout(char Separator, int FirstLine, IReadOnlyList<string[]> Rows)
{
    private const int MostTitleLines = 50;
    private const int SampleRows = 100;

    /// <summary>
    /// The first line, and the separator, for which the test holds on that line's cells and the next one's.
    /// </summary>
    public static TableLayout? Find(
        InputFile file,
        Func<string[], string[], bool> startsTable,
        int sampleRows = SampleRows
    )
    {
        if (IsOtherSyntax(file.Head))
            return null;

        using var text = file.OpenText();
        var head = new char[Math.Min(file.Length, 1 << 17)];
        string[] lines = new string(head, 0, text.ReadBlock(head)).Split(
            ["\r\n", "\n", "\r"],
            MostTitleLines + sampleRows,
            StringSplitOptions.None
        );
        for (int first = 0; first < Math.Min(lines.Length, MostTitleLines); first++)
        {
            foreach (char separator in "\t;,| ")
            {
                if (!lines[first].Trim().Contains(separator) && separator != ' ')
                    continue;
                var sampled = lines.Skip(first).Take(sampleRows).Select(line => Split(line, separator));
                var rows = sampled.Where(cells => cells.Any(cell => cell != ""));
                string[] top = Split(lines[first], separator);
                if (top.Length > 0 && startsTable(top, rows.ElementAtOrDefault(1) ?? []))
                    return new(separator, first, [.. rows]);
            }
        }

        return null;
    }

    /// <summary>The first line that has all these normalised names.</summary>
    public static TableLayout? WithColumns(InputFile file, string[] names) =>
        Find(file, (cells, _) => !names.Except(cells.Select(Names.Normalize)).Any());

    // Binary, JSON or XML.
    private static bool IsOtherSyntax(string head) =>
        head is "" or ['{' or '<', ..] or ['[', '{' or '[' or <= '9', ..]
        || head.StartsWith("[null", StringComparison.Ordinal)
        || head.StartsWith("null", StringComparison.Ordinal)
        || head.StartsWith("```json", StringComparison.Ordinal)
        || head.Contains("\"x\":");

    // Good enough to guess by; the rows themselves are read by Sep.
    private static string[] Split(string line, char separator)
    {
        var cells = new List<string>();
        bool quoted = false;
        for (int start = 0, end = 0; end <= line.Length; end++)
        {
            if (end < line.Length && line[end] == '"')
                quoted = !quoted;
            if (end < line.Length && (quoted || line[end] != separator))
                continue;
            if (separator != ' ' || end > start)
                cells.Add(line[start..end].Trim().Trim('"').Trim());
            start = end + 1;
        }

        return [.. cells];
    }
}
