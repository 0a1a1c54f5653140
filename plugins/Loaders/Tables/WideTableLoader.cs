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
        [LoaderOptions.Part, LoaderOptions.FirstAxis, KeepNumbers, OwnCamera.Option, TableNumbers.DecimalMark];

    // Exactly five named points are more than TFW's reader, which goes by position, knows.
    public double Recognize(InputFile file) =>
        Layout(file) is { } layout ? (WideHeader.CountIn(layout.Rows[0]) == 5 ? 0.8 : 0.7) : 0;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options) => LoadSome(file, options, _ => true);

    public IEnumerable<LandmarkFrame> Skim(InputFile file, OptionValues options) => LoadSome(file, options, _ => false);

    public IEnumerable<LandmarkFrame> LoadSome(InputFile file, OptionValues options, Predicate<int> isWanted)
    {
        var layout = Layout(file)
            ?? throw new InputException(
                "no header names x and y columns for the points",
                "Name them x0, y0, x1, y1, ….",
                "line 1"
            );
        using var table = CameraRows.Open(file, options, () => new(file, layout, options));
        var all = WideHeader.Points(table.Header, file, options);
        var wanted = all.Where(point => options.Wants(point.Part));
        var parts = wanted.GroupBy(point => point.Part).Select(part => FromZero([.. part], options)).ToList();
        int objectColumn = ObjectColumnOf(table);

        bool areFrames = options.CountsFrames(file);

        // pandas writes its index, which counts rows, under no name.
        bool hasIndex = areFrames && objectColumn < 0 && table.Columns[0] is "" or "unnamed0" or "index";
        var frames = new FrameColumns(table, file, fallback: hasIndex ? 0 : -1);

        var rows = new WideRows(table, frames, parts)
        {
            AreFrames = areFrames,
            ObjectColumn = objectColumn,
            IsWanted = isWanted,
        };
        rows.Account(file, known: all.SelectMany(point => point.Columns));
        foreach (var frame in rows.Read())
            yield return frame;
    }

    private static int ObjectColumnOf(TableReader table)
    {
        int named = table.Find(name => Names.IsObject(name) && !name.EndsWith("count", StringComparison.Ordinal));
        int individual = table.Find(Names.IsIndividual);
        return named < 0 && table.SampleOf(individual).Distinct().Count() > 1 ? individual : named;
    }

    private static TableLayout? Layout(InputFile file) =>
        TableLayout.Find(file, (cells, _) =>
            cells.Length >= 6 && !cells.Any(TableNumbers.IsNumber) && WideHeader.CountIn(cells) >= 3
        );

    private static WideColumns[] FromZero(WideColumns[] points, OptionValues options)
    {
        bool countFromOne = points.All(own =>
            own.Point is { Name: null, Number: >= 1 } id && id.Number <= points.Length
        );
        if (!countFromOne || options.Get(KeepNumbers))
            return points;
        return Array.ConvertAll(points, point => point with { Point = point.Point.Number - 1 });
    }
}
