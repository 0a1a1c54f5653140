using HotPot.Tables;

namespace HotPot.Loaders.Tools;

/// <summary>
/// A row an object: class, the box's middle and size, and x, y and maybe a visibility for each point, all as fractions.
/// A prediction may add the box's confidence and a track's id.
/// </summary>
public sealed class UltralyticsLabelLoader : ILandmarkLoader
{
    private const int FirstPoint = 5;

    // A point may lie this share of its box's size from the middle, and nearly all do.
    private const double BoxReach = 0.75;
    private const double NearlyAll = 0.9;

    private static readonly PluginOption<string> Numbers = PluginOption.Choice(
        "numbers",
        "How many each point has; auto tells from the box",
        "auto",
        "2",
        "3"
    );

    public string Name => "ultralytics";

    public string Description => "Ultralytics' pose labels, a .txt an image";

    public IReadOnlyList<PluginOption> Options => [Numbers];

    public double Recognize(InputFile file) => Layout(file) is null ? 0 : 0.55;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        var layout = Layout(file)
            ?? throw new InputException(
                "its first row is not a class, a box and points, as fractions",
                "Give the labels of a pose model.",
                "line 1"
            );
        using var table = new TableReader(file, layout, OptionValues.Defaults, hasHeader: false);
        List<double[]> rows = [];
        while (table.MoveNext())
        {
            rows.Add([.. Enumerable.Range(0, table.Width).Select(table.Number)]);
            Limits.CheckFrame(rows.Count, 0, $"line {table.Line}");
            if (Math.Abs(table.Width - rows[0].Length) > 1)
                throw table.Error(
                    -1,
                    $"the row has {table.Width} numbers where the first has {rows[0].Length}",
                    "If the file is cut off, copy or write it again."
                );
        }

        int each = options.Get(Numbers) == "2" || (options.Get(Numbers) == "auto" && rows.TrueForAll(HasPairs)) ? 2 : 3;
        file.Note(each == 2 ? "x and y for each point" : "x, y and a visibility for each point");
        yield return new(null, [.. rows.Select((row, position) => ObjectOf(row, each, position))]);
    }

    private static TableLayout? Layout(InputFile file)
    {
        static bool IsFraction(string cell) => double.TryParse(cell, out double value) && value is >= 0 and <= 1;
        static bool IsRow(string[] cells) =>
            cells.Length > FirstPoint + 1 && int.TryParse(cells[0], out _) && cells[1..FirstPoint].All(IsFraction);
        return
            file.Head is [>= '0' and <= '9', ..]
            && TableLayout.Find(file, (cells, _) => IsRow(cells)) is { Separator: ' ' or '\t' } layout
            ? layout
            : null;
    }

    // Read in twos, the numbers of rows with visibilities mostly fall outside the box.
    private static bool HasPairs(double[] row)
    {
        var pairs = row[FirstPoint..^(EndsWithTrack(row) ? 2 : 0)]
            .Chunk(2)
            .Where(pair => pair is [_, _] and not [0, 0])
            .ToList();
        bool IsInBox(double[] pair) =>
            Math.Abs(pair[0] - row[1]) <= BoxReach * row[3] && Math.Abs(pair[1] - row[2]) <= BoxReach * row[4];
        return pairs.Count > 0 && pairs.Count(IsInBox) >= NearlyAll * pairs.Count;
    }

    private static bool EndsWithTrack(double[] row) => double.IsInteger(row[^1]) && row[^1] >= 1;

    private static LandmarkSet ObjectOf(double[] row, int each, int position)
    {
        int extra = (row.Length - FirstPoint) % each;
        bool hasTrack = EndsWithTrack(row) && (extra > 0 || (each == 2 && row[^1] > 1));
        var points = row[FirstPoint..^(hasTrack && extra == 0 ? 2 : extra)].Chunk(each);
        static Landmark PointOf(double[] own, int k) =>
            new(k, own is [0, 0, ..] or [_, _, 0] ? double.NaN : own[0], own[1], own.Length > 2 ? own[2] : double.NaN);
        return new(hasTrack ? (long)row[^1] : position, points.Select(PointOf).ToArray());
    }
}
