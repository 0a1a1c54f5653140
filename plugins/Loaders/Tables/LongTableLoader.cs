using HotPot.Loaders.Landmarks;
using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>A row for each point. Only x and y are required.</summary>
public sealed class LongTableLoader : ILandmarkLoader
{
    // A dozen frames of several dense faces.
    private const int RowsLookedAt = 20_000;

    public string Name => "table";

    public string Description => "A row a point: frame,object,point,x,y and MediaPipe's long CSV";

    public IReadOnlyList<PluginOption> Options => [LoaderOptions.Part, OwnCamera.Option, TableNumbers.DecimalMark];

    public double Recognize(InputFile file)
    {
        if (Layout(file, OptionValues.Defaults) is not null)
            return 0.6;

        return DoubtfulLayout(file) is null ? 0 : 0.1;
    }

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options) => LoadSome(file, options, _ => true);

    public IEnumerable<LandmarkFrame> LoadSome(InputFile file, OptionValues options, Predicate<int> isWanted)
    {
        using var table = Open(file, options);
        var frames = new FrameColumns(table, file);
        var axes = LongHeader.AxesIn(table.Header, new(file, options)) ?? throw WhyUnread(file);
        var header = new LongHeader(table, frames, axes, column => Varies(column, file, options));
        var rows = new LongRows(table, frames, header, file, options);
        for (int position = 0; rows.HasRow; position++)
            yield return isWanted(position) ? rows.NextFrame() : rows.SkipFrame();
    }

    public IEnumerable<LandmarkFrame> Skim(InputFile file, OptionValues options)
    {
        using var table = Open(file, options);
        var frames = new FrameColumns(table, file);
        while (frames.SkipToNext())
            yield return frames.Frame([]);
    }

    private static TableReader Open(InputFile file, OptionValues options)
    {
        var layout = Layout(file, options) ?? throw WhyUnread(file);
        return CameraRows.Open(file, options, () => new(file, layout, options));
    }

    private static TableLayout? Layout(InputFile file, OptionValues options)
    {
        var camera = new OwnCamera(file, options);
        return TableLayout.Find(file, (cells, _) => LongHeader.AxesIn(cells, camera) is not null);
    }

    // A header that only looks like one, for the error to say what it lacks.
    private static TableLayout? DoubtfulLayout(InputFile file)
    {
        static bool IsKnown(string name) => Names.IsFrame(name) || Names.IsPoint(name) || name is "x" or "y";
        return TableLayout.Find(file, (cells, _) => cells.Select(Names.Normalize).Count(IsKnown) > 1);
    }

    private static InputException WhyUnread(InputFile file)
    {
        var doubtful = DoubtfulLayout(file);
        string[] header = doubtful?.Rows[0] ?? [];
        if (header.Any(PointHeading.IsInSpace))
            return UnreadColumns.InSpace(header.Where(PointHeading.IsInSpace));

        string found = doubtful is null ? "" : $", but {Names.Listed(header)}";
        return new(
            $"no header names the columns x and y{found}",
            "Start the table with frame,object,point,x,y.",
            $"line {doubtful?.FirstLine + 1 ?? 1}"
        );
    }

    private static bool Varies(int column, InputFile file, OptionValues options)
    {
        using var table = Open(file, options);
        string? first = null;
        for (int row = 0; row < RowsLookedAt && table.MoveNext(); row++)
        {
            first ??= table[column].ToString();
            if (!table[column].SequenceEqual(first))
                return true;
        }

        return false;
    }
}
