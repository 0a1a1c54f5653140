using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>One object as bare rows of x and y, and maybe z.</summary>
public sealed class PointListLoader : ILandmarkLoader
{
    public string Name => "points";

    public string Description => "T-FAKE's _ldmks.txt: a file a frame, with a row of x and y for each point";

    public IReadOnlyList<PluginOption> Options => [TableNumbers.DecimalMark];

    public double Recognize(InputFile file) => Layout(file) is null ? 0 : 0.5;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        var layout = Layout(file)
            ?? throw new InputException(
                "there are no rows of x and y",
                "Give each point a row of two numbers.",
                "line 1"
            );
        using var table = new TableReader(file, layout, options, hasHeader: false);
        List<Landmark> points = [];
        int width = Filled(layout.Rows[0]);
        while (table.MoveNext())
        {
            if (table.Width < width || !table[width].IsEmpty)
                throw table.Error(
                    -1,
                    $"the row has {table.Width} values where the first has {width}",
                    "If the file is cut off, copy or write it again."
                );
            points.Add(new(points.Count, table.Number(0), table.Number(1)) { Z = table.NumberIfAny(2) });
            Limits.CheckFrame(1, points.Count, $"line {table.Line}");
        }

        yield return new(null, [new(0, points.ToArray())]);
    }

    private static int Filled(string[] cells) => Array.FindLastIndex(cells, cell => cell != "") + 1;

    // A space inside a cell means that spaces separate, and the commas are decimal.
    private static TableLayout? Layout(InputFile file) =>
        file.Head is ['[', ..]
            ? null
            : TableLayout.Find(file, (cells, _) =>
                Filled(cells) is 2 or 3
                && cells.Take(Filled(cells)).All(cell => TableNumbers.IsNumber(cell) && !cell.Contains(' '))
            );
}
