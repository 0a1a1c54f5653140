using HotPot.Loaders.Tables;
using HotPot.Tables;

namespace HotPot.Loaders.Tools;

/// <summary>
/// Header rows named scorer, maybe individuals, bodyparts and coords, and then a row a frame. It begins with the
/// frame's number or, for labelled images, with the parts of a path. Only the last two header rows are required.
/// </summary>
public sealed class DeepLabCutLoader : ILandmarkLoader
{
    private const int MostHeaderRows = 4;

    public string Name => "deeplabcut";

    public string Description => "DeepLabCut's and Lightning Pose's CSV, of one animal or several";

    public IReadOnlyList<PluginOption> Options => [TableNumbers.DecimalMark];

    public double Recognize(InputFile file) => Layout(file) is null ? 0 : 0.85;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        var layout = Layout(file)
            ?? throw new InputException(
                "no header has a row of names above a row of x and y",
                "Give the CSV as DeepLabCut wrote it.",
                "line 1"
            );
        using var table = new TableReader(file, layout, options) { HoldsNumbers = false };
        var header = HeaderRows(table);
        var objects = ObjectsOf(header, file);

        int[] labels = LabelColumns(header[^1]);

        LandmarkSet Read((Id Id, WideColumns[] Points) own) =>
            new(own.Id, Array.ConvertAll(own.Points, point => point.Read(table)));
        while (table.MoveNext())
        {
            long? number = labels is [var only] ? table.Whole(only) : null;
            string path = string.Join('/', labels.Select(column => table[column].ToString()));
            string? name = number is null && path != "" ? path : null;
            List<LandmarkSet> sets = objects.ConvertAll(Read);

            // pandas gives the name of the index a row of its own.
            if (name is null || name.Any(char.IsAsciiDigit) || sets.Exists(HasPoints))
                yield return new(number, sets) { Name = name, Line = table.Line };
        }
    }

    // A table that was saved again has another index before the one under "coords".
    private static int[] LabelColumns(string[] coords)
    {
        int first = Math.Max(0, Array.FindIndex(coords, cell => Names.Normalize(cell) == "coords"));
        int unnamed = coords.Skip(first + 1).TakeWhile(cell => cell == "").Count();
        return IsAxis(coords[first]) ? [] : [.. Enumerable.Range(first, 1 + unnamed)];
    }

    private static bool HasPoints(LandmarkSet set) => set.Points.ToArray().Any(point => !double.IsNaN(point.X));

    private static bool IsAxis(string cell) => cell is "x" or "X" or "y" or "Y";

    private static bool IsCoords(string[] cells) =>
        cells.Count(cell => cell is "x" or "X") > 1 || (cells.Any(IsAxis) && HasLabel(cells, "coords"));

    private static bool HasLabel(string[] row, string label) => row.Any(cell => Names.Normalize(cell) == label);

    private static TableLayout? Layout(InputFile file)
    {
        bool Has(string text) => file.Head.Contains(text, StringComparison.OrdinalIgnoreCase);
        if (!Has("scorer") && !Has("bodyparts") && !",;\t".Any(mark => file.Head.AsSpan().Count($"x{mark}y") > 1))
            return null;

        // A table that was stacked into a row for each point has x and y in the same line as these labels.
        static bool IsLabelled(string[] cells) =>
            (HasLabel(cells, "scorer") || HasLabel(cells, "individuals")) && !cells.Any(IsAxis);
        static bool StartsHeader(string[] cells, string[] next) =>
            cells.Length > 2 && (IsLabelled(cells) || (IsCoords(next) && cells.Length == next.Length));

        var layout = TableLayout.Find(file, StartsHeader);
        return layout is null || IsLabelled(layout.Rows[0]) ? layout : WithRowsAbove(layout, file);
    }

    // Without their labels, the scorer's and the animals' rows differ from a title in filling their columns.
    private static TableLayout WithRowsAbove(TableLayout layout, InputFile file)
    {
        int width = layout.Rows[0].Length;
        bool IsFull(string[] cells) => cells.Length == width && cells.Skip(1).All(cell => cell != "");
        var above = TableLayout.Find(file, (cells, _) => IsFull(cells));
        return above is not null && layout.FirstLine - above.FirstLine is 1 or 2 ? above : layout;
    }

    private static List<string[]> HeaderRows(TableReader table)
    {
        List<string[]> rows =
        [
            [.. table.Header],
        ];
        while (!IsCoords(rows[^1]) && rows.Count < MostHeaderRows && table.MoveNext())
            rows.Add([.. table.Header.Select((_, column) => table[column].ToString())]);

        if (rows.Count < 2 || !IsCoords(rows[^1]) || HasLabel(rows[^2], "scorer"))
            throw table.Error(
                -1,
                "the rows 'bodyparts' and 'coords', with its x and y, do not follow 'scorer'",
                "Give the CSV as DeepLabCut wrote it."
            );

        return rows;
    }

    private static List<(Id Id, WideColumns[] Points)> ObjectsOf(List<string[]> header, InputFile file)
    {
        string[] coords = header[^1];
        if (coords.Contains("z") && !coords.Contains("likelihood") && HasLabel(header[0], "scorer"))
            throw UnreadColumns.InSpace(["x", "y", "z"]);

        string[] parts = Unmerged(header[^2]);
        string[]? animals = HasAnimals(header) ? Unmerged(header[^3]) : null;
        var columns = new NamedColumns(file);
        int[] indices = TableNumbers.IsNumber(coords[0]) ? [0, .. LabelColumns(coords)] : LabelColumns(coords);
        foreach (int column in Enumerable.Range(0, coords.Length).Except(indices))
            columns.Add(column, animals?[column] ?? "0", parts[column], coords[column]);

        return columns.Objects();
    }

    // Without a label, a row of one name is the scorer's.
    private static bool HasAnimals(List<string[]> header)
    {
        if (header is not [.., var row, _, _] || HasLabel(row, "scorer"))
            return false;

        bool hasSeveralNames = row.Skip(1).Where(cell => cell != "").Distinct().Count() > 1;
        return header.Count == MostHeaderRows || HasLabel(row, "individuals") || hasSeveralNames;
    }

    // A spreadsheet's merged cells have their text in the first.
    private static string[] Unmerged(string[] row)
    {
        string[] filled = [.. row];
        for (int column = 1; column < filled.Length; column++)
            filled[column] = filled[column] == "" ? filled[column - 1] : filled[column];

        return filled;
    }
}
