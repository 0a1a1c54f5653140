using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>In a table that holds several cameras, keeps a view to its own rows.</summary>
internal sealed class CameraRows : IRowFilter
{
    private readonly TableReader table;
    private readonly int column;
    private readonly InputFile file;
    private readonly Predicate<string> isOwn;
    private readonly Dictionary<string, Spelling> spellings = [];

    private CameraRows(TableReader table, int column, InputFile file, Predicate<string> isOwn)
    {
        this.table = table;
        this.column = column;
        this.file = file;
        this.isOwn = isOwn;
    }

    /// <param name="open">Opens the table at its first row.</param>
    public static TableReader Open(InputFile file, OptionValues options, Func<TableReader> open)
    {
        var table = open();
        int column = table.Find(Names.IsCamera);
        if (column < 0)
            return table;

        using (table)
        {
            string? own = OwnValue(table, column, new(file, options));
            var filtered = open();
            if (own is null)
                return filtered;

            file.Note($"the rows whose '{table.Header[column]}' is {own}");
            filtered.Filter = new CameraRows(filtered, column, file, OwnCamera.SameAs(own));
            return filtered;
        }
    }

    public bool KeepsRow()
    {
        var known = spellings.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!known.TryGetValue(table[column], out var spelling))
        {
            spelling = new(isOwn(table[column].ToString()), table.Line);
            known[table[column]] = spelling;
        }

        spelling.Rows++;
        return spelling.IsOwn;
    }

    // A camera with a single row is more likely a slip of the hand.
    public void End()
    {
        if (spellings.Values.All(spelling => spelling.Rows == 1))
            return;

        foreach (var (name, spelling) in spellings.Where(entry => entry.Value is { IsOwn: false, Rows: 1 }))
            file.Warn($"only line {spelling.FirstLine} has the camera '{name}', and it is not read.");
    }

    // Null for a table of one camera, whatever it calls that.
    private static string? OwnValue(TableReader table, int column, OwnCamera own)
    {
        HashSet<string> cameras = [];
        var known = cameras.GetAlternateLookup<ReadOnlySpan<char>>();
        while (table.MoveNext())
        {
            bool isNew = known.Add(table[column]);
            if (isNew && own.Tests is [var isFirstChoice, ..] && isFirstChoice(table[column].ToString()))
                return table[column].ToString();
        }

        if (cameras.Count < 2 && !own.IsGiven)
            return null;

        return own.Among([.. cameras], $"the column '{table.Header[column]}' has");
    }

    private sealed record Spelling(bool IsOwn, int FirstLine)
    {
        public int Rows { get; set; }
    }
}
