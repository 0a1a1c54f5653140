using HotPot.Loaders.Tables;
using HotPot.Tables;

namespace HotPot.Loaders.Tools;

/// <summary>
/// track,frame_idx,instance.score, and then NODE.x, NODE.y and NODE.score. A node's name is free text.
/// </summary>
public sealed class SleapCsvLoader : ILandmarkLoader
{
    public string Name => "sleap";

    public string Description => "SLEAP's analysis CSV, a row an instance";

    public IReadOnlyList<PluginOption> Options => [TableNumbers.DecimalMark];

    public double Recognize(InputFile file) => Layout(file) is null ? 0 : 0.85;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        var layout = Layout(file)
            ?? throw new InputException(
                "no header has frame_idx and instance.score",
                "Give SLEAP's analysis CSV.",
                "line 1"
            );
        using var table = new TableReader(file, layout, options);
        var columns = new NamedColumns(file);
        foreach (var (column, name) in table.Header.Index())
        {
            int dot = name.LastIndexOf('.');
            if (dot > 0 && !IsOfInstance(table.Columns[column]))
                columns.Add(column, owner: "", name[..dot], name[(dot + 1)..]);
        }

        var parts = columns.Objects().ConvertAll(own => own.Points);
        var rows = new WideRows(table, new(table, file), parts) { ObjectColumn = table.Find("track".Equals) };
        rows.Account(file, known: []);
        foreach (var frame in rows.Read())
            yield return frame;
    }

    private static bool IsOfInstance(string name) => name is "instancescore" or "trackscore" or "trackingscore";

    private static TableLayout? Layout(InputFile file) =>
        file.Head.Contains("instance", StringComparison.OrdinalIgnoreCase)
            ? TableLayout.Find(file, (cells, _) => IsHeader(cells))
            : null;

    private static bool IsHeader(string[] cells) =>
        cells.Count(cell => Names.Normalize(cell) is "frameidx" or "instancescore") == 2
        && cells.Any(cell => cell.EndsWith(".x", StringComparison.OrdinalIgnoreCase));
}
