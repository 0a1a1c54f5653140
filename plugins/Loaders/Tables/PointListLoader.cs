using HotPot.Loaders.Landmarks;
using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>Bare rows of x and y, with maybe a z after them or an id before.</summary>
public sealed class PointListLoader : ILandmarkLoader
{
    // Of the sparsest faces.
    private const int LeastPoints = 5;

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
        int width = Filled(layout.Rows[0]);
        bool hasIds = width == 3 && HasIds(layout.Rows);
        WarnOfHeader(file, layout, hasIds);
        List<List<Landmark>> blocks = [];
        int count = 0;
        int nextLine = -1;
        while (table.MoveNext())
        {
            if (table.Width < width || !table[width].IsEmpty)
                throw table.Error(
                    -1,
                    $"the row has {table.Width} values where the first has {width}",
                    "If the file is cut off, copy or write it again."
                );
            if (table.Line != nextLine)
                blocks.Add([]);

            blocks[^1].Add(PointOf(table, hasIds));
            nextLine = table.Line + 1;
            count++;
            Limits.CheckFrame(1, count, $"line {table.Line}");
        }

        if (hasIds)
            file.Note("the first number of a row as the point's id");

        // Empty lines part objects of one size. Otherwise they part the eyes from the nose, or mean nothing.
        bool areObjects = blocks.TrueForAll(block => block.Count == blocks[0].Count && block.Count >= LeastPoints);
        List<Landmark> all = [.. blocks.SelectMany(block => block)];
        var objects = areObjects ? blocks : [all];
        Landmark[] Numbered(List<Landmark> points) =>
            hasIds ? [.. points] : [.. points.Select((point, k) => point with { Id = k })];
        yield return new(null, [.. objects.Select((points, k) => new LandmarkSet(k, Numbered(points)))]);
    }

    // A line with a word for each column is no title. Its words may say "row, column" or "frame, across, down".
    private static void WarnOfHeader(InputFile file, TableLayout layout, bool hasIds)
    {
        int width = Filled(layout.Rows[0]);
        bool NamesColumns(string[] cells, string[] next) =>
            Filled(cells) == width && !cells.Any(TableNumbers.IsNumber) && next.SequenceEqual(layout.Rows[0]);
        if (layout.FirstLine == 0 || TableLayout.Find(file, NamesColumns) is not { Rows: [var names, ..] } header)
            return;

        string x = names[hasIds ? 1 : 0];
        string y = names[hasIds ? 2 : 1];
        bool areAxes = Names.Normalize(x).Contains('x') && Names.Normalize(y).Contains('y');
        if (!areAxes && !names[0].StartsWith('#'))
            file.Warn(
                $"line {header.FirstLine + 1} is not understood, so '{x}' is read as x and '{y}' as y. "
                    + "Name the columns like frame,point,x,y."
            );
    }

    private static Landmark PointOf(TableReader table, bool hasId) =>
        hasId
            ? new(table.Id(0), table.Number(1), table.Number(2))
            : new(0, table.Number(0), table.Number(1)) { Z = table.NumberIfAny(2) };

    private static bool HasIds(IReadOnlyList<string[]> rows)
    {
        static double WholeIn(string[] row) => int.TryParse(row[0], out int number) ? number : double.NaN;
        return RowCounter.HoldsIds([.. rows.Take(LeastPoints).Select(WholeIn)]);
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
