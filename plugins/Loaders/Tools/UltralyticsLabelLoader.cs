using HotPot.Loaders.Landmarks;
using HotPot.Tables;

namespace HotPot.Loaders.Tools;

/// <summary>
/// A row an object: class, the box's middle and size, and x, y and maybe a visibility for each point, all as fractions.
/// A prediction may add the box's confidence and a track's id.
/// </summary>
public sealed class UltralyticsLabelLoader : ILandmarkLoader
{
    private const int FirstPoint = 5;

    // So many objects may each be of the next class by chance.
    private const int FewClasses = 3;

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
        var objects = rows.Select((row, position) => ObjectOf(row, each, position)).ToList();
        if (objects.TrueForAll(set => set.Points.IsEmpty))
            throw new InputException(
                "its rows have a class and a box, but no points",
                "Give the labels of a pose model.",
                "line 1"
            );
        if (!rows.Zip(objects).Any(own => LiesInBox(own.First, own.Second.Points.ToArray())))
            file.Warn("its points do not lie in their boxes. A row must be a class, a box and then the points.");
        else if (each == 2 && rows.TrueForAll(IsOutline))
            file.Warn("its rows look like outlines, without a box. Give the labels of a pose model.");
        else if (rows.Count > FewClasses && RowCounter.CountsUp(rows.Select(row => row[0])))
            file.Warn(
                "its first column counts the rows, but is read as a class before a box. "
                    + "If it is the frame, add a header."
            );

        yield return new(null, objects);
    }

    private static TableLayout? Layout(InputFile file)
    {
        static bool IsFraction(string cell) => double.TryParse(cell, out double value) && value is >= 0 and <= 1;
        static bool IsRow(string[] cells) =>
            cells.Length >= FirstPoint && BeginsWithClass(cells) && cells[1..FirstPoint].All(IsFraction);
        return
            file.Head is [>= '0' and <= '9', ..]
            && TableLayout.Find(file, (cells, _) => IsRow(cells)) is { Separator: ' ' or '\t' } layout
            ? layout
            : null;
    }

    // numpy.savetxt gives the class decimals. But then a row of zeros, a missed frame of any array, would pass too.
    private static bool BeginsWithClass(string[] cells)
    {
        static double Value(string cell) => double.TryParse(cell, out double value) ? value : double.NaN;
        bool hasBoxAndPoints = cells.Length > FirstPoint && Value(cells[FirstPoint - 1]) > 0;
        return int.TryParse(cells[0], out _) || (hasBoxAndPoints && double.IsInteger(Value(cells[0])));
    }

    // Read in twos, the numbers of rows with visibilities mostly fall outside the box.
    private static bool HasPairs(double[] row)
    {
        var pairs = row[FirstPoint..].Chunk(2).SkipLast(EndsWithTrack(row) ? 1 : 0);
        var seen = pairs.Where(pair => pair is [_, _] and not [0, 0]).ToList();
        return seen.Count > 0 && seen.Count(pair => IsInBox(row, pair[0], pair[1])) >= NearlyAll * seen.Count;
    }

    // A model may guess many points beyond the box, but not most.
    private static bool LiesInBox(double[] row, Landmark[] points) =>
        2 * points.Count(point => double.IsNaN(point.X) || IsInBox(row, point.X, point.Y)) >= points.Length;

    // In a segmentation's labels, what stands for the box's size is a corner like the rest, which do not fill that box.
    private static bool IsOutline(double[] row)
    {
        bool HoldsOn(int axis)
        {
            double[] values = [.. row[FirstPoint..].Where((_, k) => k % 2 == axis).Append(row[1 + axis])];
            double size = row[3 + axis];
            double extent = values.Max() - values.Min();
            return 2 * extent < size && Math.Abs(size - values.Average()) <= extent;
        }

        return HoldsOn(0) && HoldsOn(1);
    }

    private static bool IsInBox(double[] row, double x, double y) =>
        Math.Abs(x - row[1]) <= BoxReach * row[3] && Math.Abs(y - row[2]) <= BoxReach * row[4];

    private static bool EndsWithTrack(double[] row) => double.IsInteger(row[^1]) && row[^1] >= 1;

    private static LandmarkSet ObjectOf(double[] row, int each, int position)
    {
        int extra = (row.Length - FirstPoint) % each;

        // A confidence and track 1 look like a point on the image's lower edge.
        bool endsWithPair = each == 2 && row.Length > FirstPoint && (row[^1] > 1 || !IsInBox(row, row[^2], row[^1]));
        bool hasTrack = EndsWithTrack(row) && (extra > 0 || endsWithPair);
        var points = row[FirstPoint..^(hasTrack && extra == 0 ? 2 : extra)].Chunk(each);
        static Landmark PointOf(double[] own, int k) =>
            new(k, own is [0, 0, ..] or [_, _, 0] ? double.NaN : own[0], own[1], own.Length > 2 ? own[2] : double.NaN);
        return new(hasTrack ? (long)row[^1] : position, points.Select(PointOf).ToArray());
    }
}
