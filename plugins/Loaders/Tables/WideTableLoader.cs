using HotPot.Loaders.Landmarks;
using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>A row for each frame or object, with columns for each point.</summary>
public sealed class WideTableLoader : ILandmarkLoader
{
    private static readonly PluginOption<bool> KeepNumbers = PluginOption.Flag(
        "keep-numbers",
        "Keep the ids of columns x1 to xN, which otherwise become the detector's own 0 to N − 1"
    );

    public string Name => "wide-table";

    public string Description => "A row a frame or face, with columns such as landmark_0_x, lm0_x or x0";

    public IReadOnlyList<PluginOption> Options =>
        [LoaderOptions.Part, LoaderOptions.FirstAxis, KeepNumbers, CameraRows.Camera, TableNumbers.DecimalMark];

    // Exactly five named points are more than TFW's reader, which goes by position, knows.
    public double Recognize(InputFile file) =>
        Layout(file) is { } layout ? (WideColumns.CountIn(layout.Rows[0]) == 5 ? 0.8 : 0.7) : 0;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        var layout = Layout(file)
            ?? throw new InputException(
                "no header names x and y columns for the points",
                "Name them x0, y0, x1, y1, ….",
                "line 1"
            );
        using var table = CameraRows.Open(file, options, () => new(file, layout, options));
        var all = WideColumns.Of(table.Header, file);
        var wanted = all.Where(point => options.Wants(point.Part));
        var parts = wanted.GroupBy(point => point.Part).Select(part => FromZero([.. part], options)).ToList();
        int objectColumn = table.Find(name =>
            Names.IsObject(name) && !name.EndsWith("count", StringComparison.Ordinal)
        );
        bool rowsAreFrames = options.CountsFrames(file);

        // pandas writes its index, which counts rows, under no name.
        var frames = new FrameColumns(
            table,
            file,
            rowsAreFrames && objectColumn < 0 && table.Columns[0] is "" or "unnamed0" or "index" ? 0 : -1
        );
        file.Note($"{string.Join(" + ", parts.Select(part => part.Length))} points in a row");
        var ofPoints = all.SelectMany(point => (int[])[point.X, point.Y, point.Z, point.Confidence]);
        UnreadColumns.Report(
            table,
            [("frame", frames.Label), ("time", frames.Time), ("object", objectColumn)],
            file,
            ofPoints
        );
        foreach (var frame in Rows(table, frames, rowsAreFrames, objectColumn, parts))
            yield return frame;
    }

    /// <summary>The frames of a table with one or more objects in each row.</summary>
    internal static IEnumerable<LandmarkFrame> Rows(
        TableReader table,
        FrameColumns frames,
        bool rowsAreFrames,
        int objectColumn,
        List<WideColumns[]> parts,
        Func<bool>? isMissed = null
    )
    {
        var all = parts.SelectMany(part => part).ToList();
        int width = all.Select(point => Math.Max(point.X, point.Y) + 1).DefaultIfEmpty().Max();
        bool IsCutOff(WideColumns point) => point.X < table.Width && point.Y >= table.Width && !table[point.X].IsEmpty;
        var positions = new Dictionary<(long?, string?), int>();
        List<LandmarkSet> objects = [];
        LandmarkFrame? frame = null;
        int position = 0;
        while (table.MoveNext())
        {
            bool repeatsObject =
                objectColumn >= 0
                && !table[objectColumn].IsEmpty
                && objects.Exists(set => set.Id == table.Id(objectColumn));
            if (frames.Changed() || (!frames.Exist && (objectColumn >= 0 ? repeatsObject : rowsAreFrames)))
            {
                if (frame is not null)
                    yield return frame;
                objects = [];
                frame = frames.Frame(objects);
                position = positions.GetValueOrDefault((frame.Number, frame.Name));
            }

            if (table.Width < width && all.Exists(IsCutOff))
                throw table.Error(-1, "the row stops between an x and its y", "Complete or remove it.");
            foreach (var part in parts)
            {
                var points = isMissed?.Invoke() == true ? [] : Array.ConvertAll(part, point => point.Read(table));
                objects.Add(
                    new(
                        objectColumn >= 0 && parts.Count == 1 && !table[objectColumn].IsEmpty
                            ? table.Id(objectColumn)
                            : position,
                        points
                    )
                );
                position++;
                Limits.CheckFrame(position, (long)objects.Count * points.Length, $"line {table.Line}");
            }

            if (frames.Label >= 0)
                positions[(frame!.Number, frame.Name)] = position;
        }

        if (frame is not null)
            yield return frame;
    }

    private static TableLayout? Layout(InputFile file) =>
        TableLayout.Find(file, (cells, _) =>
            cells.Length >= 6 && !cells.Any(TableNumbers.IsNumber) && WideColumns.CountIn(cells) >= 3
        );

    private static WideColumns[] FromZero(WideColumns[] points, OptionValues options) =>
        !options.Get(KeepNumbers)
        && points.All(point => point.Point is { Name: null, Number: >= 1 } id && id.Number <= points.Length)
            ? Array.ConvertAll(points, point => point with { Point = point.Point.Number - 1 })
            : points;
}
