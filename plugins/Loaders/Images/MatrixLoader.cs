using System.Text.RegularExpressions;
using HotPot.Tables;

namespace HotPot.Loaders.Images;

/// <summary>
/// A row of text for each row of pixels, below any title lines, as thermal cameras' programs export them.
/// </summary>
public sealed partial class MatrixLoader : IImageLoader
{
    // Narrower tables are landmarks or notes.
    private const int LeastWidth = 8;

    public string Name => "matrix";

    public string Description => "CSV or text with a number for each pixel, a file an image";

    public IReadOnlyList<PluginOption> Options => [TableNumbers.DecimalMark];

    public double Recognize(InputFile file) => Layout(file) is null ? 0 : 0.5;

    public IImageSeries Open(InputFile file, OptionValues options) => new SingleImage(_ => Read(file, options));

    private static TableLayout? Layout(InputFile file) =>
        TableLayout.Find(file, (cells, _) => IsRow(cells), sampleRows: 4);

    // The first cell may be a label, such as "Frame 1". A space inside a cell means that spaces separate.
    private static bool IsRow(string[] cells)
    {
        static bool IsPixel(string cell) =>
            TableNumbers.IsMissing(cell) || (TableNumbers.IsNumber(cell) && !cell.Contains(' '));
        var values = cells.Skip(1);
        return cells.Length >= LeastWidth
            && values.Any(TableNumbers.IsNumber)
            && values.Take(4 * LeastWidth).All(IsPixel);
    }

    private static bool CountsUp(IEnumerable<string> cells) =>
        cells.Select((cell, k) => int.TryParse(cell, out int number) ? number - k : -1).Distinct().ToList() is [0 or 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ScalarImage Read(InputFile file, OptionValues options)
    {
        var layout = Layout(file)
            ?? throw new InputException("it has no rows of numbers", "Export a number for each pixel.", "line 1");
        string[] top = layout.Rows[0];
        int end = Array.FindLastIndex(top, cell => cell != "") + 1;

        // pandas and spreadsheets number the columns and the rows; cameras' programs name the frame before the first
        // row.
        bool hasHeader = CountsUp(top[1..end]) || CountsUp(top[..end]);
        bool hasLabels = hasHeader ? !CountsUp(top[..end]) : !layout.Rows.Any(row => TableNumbers.IsNumber(row[0]));
        int first = hasLabels ? 1 : 0;
        using var table = new TableReader(file, layout, options, hasHeader);
        List<double> values = [];
        while (table.MoveNext())
        {
            if (table.Width < end || !table[end].IsEmpty)
                throw table.Error(
                    -1,
                    $"the row has {table.Width} values where the first has {end}",
                    "If the file is cut off, copy or export it again."
                );
            for (int column = first; column < end; column++)
                values.Add(table.Number(column));
        }

        var size = ImageRules.Checked(end - first, values.Count / (end - first));
        return ScalarImage.Of<double>(size, values.ToArray(), StatedUnit(file, layout));
    }

    // Only a line about the unit itself counts: "Reflected temperature: 20 °C" says nothing of the pixels.
    private static string? StatedUnit(InputFile file, TableLayout layout)
    {
        string title = string.Join('\n', file.Head.Split('\n', layout.FirstLine + 1).Take(layout.FirstLine));
        return UnitLine().Match(title) is { Success: true } match ? match.Groups[1].Value : null;
    }

    [GeneratedRegex(
        @"^\W*(?:(?:temperature\s*)?units?\W+(?:temperature\W+)?|all temperatures in\W+)"
            + @"(celsius|kelvin|fahrenheit|[CKF])\W*$",
        RegexOptions.IgnoreCase | RegexOptions.Multiline
    )]
    private static partial Regex UnitLine();
}
