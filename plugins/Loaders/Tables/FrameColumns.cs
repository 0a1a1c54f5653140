using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>
/// The columns that say which frame a row belongs to: a number, an image's name or, failing both, a timestamp.
/// </summary>
internal sealed class FrameColumns
{
    private readonly TableReader table;

    private string current = "";
    private bool started;

    /// <param name="fallback">A column to take where none is named.</param>
    public FrameColumns(TableReader table, InputFile file, int fallback = -1)
    {
        this.table = table;
        Time = table.Find(Names.IsTime);
        int image = file.IsOneOfMany ? -1 : table.Find(Names.IsImage);
        int pictures = file.IsOneOfMany ? -1 : table.FindByFirstCell(IsPicture);

        // Beside the index that all cameras share, a frame's number is its own camera's.
        int[] choices = [table.Find("syncindex".Equals), table.Find(Names.IsFrame), image, pictures];
        Label = choices.FirstOrDefault(column => column >= 0, fallback);
    }

    public int Label { get; }

    public int Time { get; }

    public bool Exist => Label >= 0 || Time >= 0;

    /// <summary>Whether the current row is of another frame than the one last asked about.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Changed()
    {
        var cell = table[Label >= 0 ? Label : Time];
        if (started && cell.SequenceEqual(current))
            return false;
        current = cell.ToString();
        started = true;
        return true;
    }

    /// <summary>Moves to the first row of the next frame, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool SkipToNext()
    {
        while (table.MoveNext())
        {
            if (Changed())
                return true;
        }

        return false;
    }

    /// <summary>The current row's frame, with these objects.</summary>
    public LandmarkFrame Frame(IReadOnlyList<LandmarkSet> objects)
    {
        var (stamp, unit) = Time >= 0 ? table.Time(Time) : default;
        long? number = Label >= 0 ? table.Whole(Label) : null;
        string? name = Label >= 0 && number is null ? table[Label].ToString() : null;
        if (name is not null && !MayNameImage(name))
        {
            throw table.Error(
                Label,
                $"'{name}' is not a frame number",
                "Give a whole number or an image's name, or remove the row."
            );
        }

        return new(number, objects)
        {
            Name = name,
            Time = stamp,
            TimeUnit = unit,
            Line = table.Line,
        };
    }

    private bool MayNameImage(string name)
    {
        bool isWord = !name.Any(char.IsAsciiDigit) && !name.Contains('.');
        bool isWordAmongNumbers = isWord && Names.IsFrame(table.Columns[Label]);
        return !TableNumbers.IsMissing(name) && !TableNumbers.IsNumber(name) && !isWordAmongNumbers;
    }

    private static bool IsPicture(string cell) =>
        Path.GetExtension(cell.Trim()).ToLowerInvariant() is ".png" or ".jpg" or ".jpeg" or ".tif" or ".tiff" or ".bmp";
}
