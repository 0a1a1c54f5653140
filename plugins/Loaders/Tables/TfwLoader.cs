using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>TFW's annotations, by position: an image's name, a box of 4 numbers, and 5 × (x, y) in pixels.</summary>
public sealed class TfwLoader : ILandmarkLoader
{
    private const int BoxNumbers = 4;
    private const int Points = 5;
    private const int Numbers = BoxNumbers + 2 * Points;

    public string Name => "tfw";

    public string Description => "TFW's CSV: an image name, a box and 5 points in each row";

    public IReadOnlyList<PluginOption> Options => [TableNumbers.DecimalMark];

    public double Recognize(InputFile file) => Layout(file) is null ? 0 : 0.75;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        var layout = Layout(file)
            ?? throw new InputException(
                "no row is an image name and 14 numbers under a header",
                "See TFW's annotation files for the form.",
                "line 2"
            );
        using var table = new TableReader(file, layout, options);
        int name = NameColumn(layout.Rows[1]);
        int first = name + 1 + BoxNumbers;
        WideColumns[] points =
        [
            .. Enumerable.Range(0, Points).Select(k => new WideColumns("", k, first + 2 * k, first + 2 * k + 1, -1)),
        ];
        file.Note("by position: an image's name, a box and five points");
        foreach (var frame in new WideRows(table, new(table, file, name), [points]).Read())
            yield return frame;
    }

    private static TableLayout? Layout(InputFile file) =>
        TableLayout.Find(file, (header, row) =>
            header.Count(cell => cell != "") >= Numbers && NameColumn(header) < 0 && NameColumn(row) >= 0
        );

    private static int NameColumn(string[] row)
    {
        int name = Array.FindIndex(row, cell => cell != "" && !TableNumbers.IsNumber(cell));
        bool Fits(string cell) => TableNumbers.IsNumber(cell) || TableNumbers.IsMissing(cell);
        return
            name >= 0
            && row.Skip(name + 1).Take(Numbers).Count(Fits) == Numbers
            && row.Count(TableNumbers.IsNumber) <= Numbers + 2
            ? name
            : -1;
    }
}
