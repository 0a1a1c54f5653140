using nietras.SeparatedValues;

namespace HotPot.Tables;

/// <summary>
/// The rows of a delimited table, past titles, comments, empty rows, units and repeated headers. Errors name the line
/// and the column.
/// </summary>
internal sealed class TableReader : IDisposable
{
    private readonly InputFile file;
    private readonly TableLayout layout;
    private readonly TableNumbers numbers;
    private readonly SepReader reader;
    private readonly string[] header = [];
    private readonly List<int> filled = [];
    private int lineCount;

    public TableReader(InputFile file, TableLayout layout, OptionValues options, bool hasHeader = true)
    {
        this.file = file;
        this.layout = layout;
        numbers = TableNumbers.For(layout, options);
        var text = file.OpenText();
        for (int line = 0; line < layout.FirstLine; line++)
            text.ReadLine();
        reader = new SepReaderOptions(Sep.New(layout.Separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
        }.From(text);
        if (hasHeader && Advance())
            header = [.. Enumerable.Range(0, Width).Select(column => this[column].ToString())];
        if (layout.Separator == ' ' && header is ["#", .. var named])
            header = named;
        Columns = Array.ConvertAll(header, Names.Normalize);
    }

    /// <summary>The header's cells as written.</summary>
    public IReadOnlyList<string> Header => header;

    /// <summary>The header's cells, normalised.</summary>
    public string[] Columns { get; }

    /// <summary>Then a first row without any digit gives the units. In a table of names it is data.</summary>
    public bool HoldsNumbers { get; init; } = true;

    public IRowFilter? Filter { get; set; }

    public int Width { get; private set; }

    // Sep has looked ahead at the first row, and gives it the number of the line after it.
    public int Line => layout.FirstLine + (reader.Current.RowIndex == 0 ? 1 : reader.Current.LineNumberFrom);

    /// <summary>A cell without its quotes and padding; empty if the row, or the table, has no such column.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((uint)column >= (uint)Width)
                return [];
            var cell = reader.Current[filled.Count > 0 ? filled[column] : column].Span;
            return cell is [] or [<= '"' or > '~', ..] or [.., <= '"' or > '~'] ? Unwrap(cell) : cell;
        }
    }

    /// <summary>The first column whose normalised name passes the test, or −1.</summary>
    public int Find(Predicate<string> test) => Array.FindIndex(Columns, test);

    /// <summary>By what the row below the header holds.</summary>
    public int FindByFirstCell(Predicate<string> test) =>
        layout.Rows.Count > 1 ? Array.FindIndex(layout.Rows[1], test) : -1;

    /// <summary>A column's cells in the first rows, before any is read.</summary>
    public string[] SampleOf(int column) =>
        [.. layout.Rows.Skip(1).Select(row => row.ElementAtOrDefault(column) ?? "")];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        while (Advance())
        {
            var first = this[0];
            if (first is not [>= '0' and <= '9', ..] && IsFiller(first))
                continue;
            if (Width != header.Length && header.Length > 0)
                CheckWidth();
            if (Filter is null || Filter.KeepsRow())
                return true;
        }

        Filter?.End();
        return false;
    }

    /// <summary>NaN for a missing value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Number(int column)
    {
        try
        {
            return column < 0 ? double.NaN : numbers.Parse(this[column]);
        }
        catch (InputException error)
        {
            throw error.In(Place(column));
        }
    }

    /// <summary>NaN for anything but a number, in a column that can be done without.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double NumberIfAny(int column)
    {
        try
        {
            return column < 0 ? double.NaN : numbers.Parse(this[column]);
        }
        catch (InputException)
        {
            return double.NaN;
        }
    }

    /// <summary>A number, a clock time or a date, in the last two cases as seconds.</summary>
    public (double? Value, double? Unit) Time(int column)
    {
        var cell = this[column];
        if (TableNumbers.IsMissing(cell))
            return default;
        if (!cell.Contains(':'))
            return (Number(column), column < Columns.Length ? Names.TimeUnit(Columns[column]) : null);
        string text = cell.ToString().Replace(',', '.');
        if (TimeSpan.TryParse(text.AsSpan().Count(':') == 1 ? "0:" + text : text, out var clock))
            return (clock.TotalSeconds, 1);
        return DateTimeOffset.TryParseExact(
            text.Replace(' ', 'T'),
            "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
            null,
            System.Globalization.DateTimeStyles.AssumeUniversal,
            out var date
        )
            ? ((date - DateTimeOffset.UnixEpoch).TotalSeconds, 1)
            : default;
    }

    /// <summary>The cell's whole number; null if it holds anything else.</summary>
    public long? Whole(int column) => numbers.ParseWhole(this[column]);

    public long FrameNumber(int column) =>
        Whole(column) ?? throw Error(column, $"'{this[column]}' is not a frame number", "Give a whole number.");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Id Id(int column)
    {
        var cell = this[column];
        long number = 0;
        foreach (char c in cell)
        {
            if (!char.IsAsciiDigit(c) || cell.Length > 18)
                return UnusualId(column);
            number = 10 * number + (c - '0');
        }

        return cell.IsEmpty ? UnusualId(column) : number;
    }

    /// <summary>
    /// HotPot exports a name that a spreadsheet would take for a formula with an apostrophe before it.
    /// </summary>
    public Id ExportedId(int column) =>
        this[column] is ['\'', '=' or '+' or '-' or '@', ..] escaped ? HotPot.Id.Parse(escaped[1..]) : Id(column);

    public InputException Error(int column, string problem, string remedy) => new(problem, remedy, Place(column));

    public void Dispose() => reader.Dispose();

    private static ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> cell)
    {
        if (cell.Trim() is not ['"', .. var inner, '"'])
            return cell.Trim();
        return (inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"") : inner).Trim();
    }

    private Id UnusualId(int column)
    {
        if (this[column].IsEmpty)
            throw Error(column, "the id is missing", "Fill it in, or remove the row.");
        if (Whole(column) is { } whole)
            return whole;

        var name = this[column];
        OddNames.WarnOf(name, file);
        return HotPot.Id.Parse(name.Contains('\u00A0') ? name.ToString().Replace('\u00A0', ' ') : name);
    }

    private string Place(int column)
    {
        string line = $"{file.Path}, line {Line}";
        if (column < 0)
            return line;
        bool isNamed = column < header.Length && header[column] != "";
        return isNamed ? $"{line}, column '{header[column]}'" : $"{line}, column {column + 1}";
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Advance()
    {
        try
        {
            if (!reader.MoveNext())
                return false;
        }
        catch (NotSupportedException)
        {
            throw new InputException(
                "a row is longer than 16 million characters",
                "Look for a quote that is never closed.",
                file.Path
            );
        }

        var row = reader.Current;
        Width = row.ColCount;
        if (row.LineNumberToExcl - row.LineNumberFrom > 1)
            CheckQuotes();
        if (layout.Separator != ' ')
            return true;

        // Runs of spaces align columns.
        filled.Clear();
        for (int column = 0; column < row.ColCount; column++)
        {
            if (!row[column].Span.IsWhiteSpace())
                filled.Add(column);
        }

        Width = filled.Count;
        return true;
    }

    // A stray quote would swallow the following rows in silence.
    private void CheckQuotes()
    {
        for (int column = 0; column < Width; column++)
        {
            var cell = reader.Current[column].Span.Trim();
            if (cell.ContainsAny('\n', '\r') && cell is not ['"', .., '"'])
                throw Error(-1, "a quote is not closed on this line", "Remove it, or quote the whole cell.");
        }
    }

    private bool IsFiller(ReadOnlySpan<char> first)
    {
        bool isSpreadsheetError = first is ['#', .., '!' or '?'] && !first.Contains(' ');
        if (first is ['#', ..] or ['\u001a'] && !TableNumbers.IsMissing(first) && !isSpreadsheetError)
            return true;
        bool empty = true;
        bool repeatsHeader = Width == header.Length;
        for (int column = 0; column < Width && (empty || repeatsHeader); column++)
        {
            empty = empty && this[column].IsEmpty;
            repeatsHeader = repeatsHeader && this[column].TrimStart('\uFEFF').SequenceEqual(header[column]);
        }
        return empty || repeatsHeader || IsRowOfUnits();
    }

    private bool IsRowOfUnits() =>
        HoldsNumbers
        && header.Length > 0
        && reader.Current.RowIndex == 1
        && !reader.Current.Span.ContainsAnyInRange('0', '9')
        && Enumerable.Range(1, Width).Any(column => !TableNumbers.IsMissing(this[column]));

    // Writers drop the empty cells at the end of a row, so a short row is wrong only where the file stops inside it.
    private void CheckWidth()
    {
        for (int column = header.Length; column < Width; column++)
        {
            if (!this[column].IsEmpty)
                throw Error(
                    -1,
                    $"the row has {Width} cells, but the header has {header.Length}",
                    "With decimal commas, separate the cells by semicolons or quote the numbers."
                );
        }

        if (Width < Array.FindLastIndex(header, name => name != "") + 1 && IsUnfinishedLastRow())
            throw Error(
                -1,
                $"the file ends inside a row, after {Width} of {header.Length} cells",
                "It is cut off: copy or write it again."
            );
    }

    private bool IsUnfinishedLastRow()
    {
        using var stream = file.OpenRead();
        var end = new byte[Math.Min(stream.Length, 4)];
        stream.Seek(-end.Length, SeekOrigin.End);
        stream.ReadExactly(end);
        if (end.AsSpan().TrimEnd((byte)0) is [.., (byte)'\n' or (byte)'\r'])
            return false;
        if (lineCount > 0)
            return Line == lineCount;
        using var text = file.OpenText();
        while (text.ReadLine() is not null)
            lineCount++;
        return Line == lineCount;
    }
}
