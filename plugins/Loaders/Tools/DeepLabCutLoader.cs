using HotPot.Tables;

namespace HotPot.Loaders.Tools;

/// <summary>
/// Header rows named scorer, maybe individuals, bodyparts and coords, and then a row a frame. It begins with the
/// frame's number or, for labelled images, with the parts of a path.
/// </summary>
public sealed class DeepLabCutLoader : ILandmarkLoader
{
    public string Name => "deeplabcut";

    public string Description => "DeepLabCut's and Lightning Pose's CSV, of one animal or several";

    public IReadOnlyList<PluginOption> Options => [TableNumbers.DecimalMark];

    public double Recognize(InputFile file) => Layout(file) is null ? 0 : 0.85;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        var layout = Layout(file)
            ?? throw new InputException(
                "no row begins with 'scorer'",
                "Give the CSV as DeepLabCut wrote it.",
                "line 1"
            );
        using var table = new TableReader(file, layout, options) { HoldsNumbers = false };
        Dictionary<string, string[]> header = [];
        while (!header.ContainsKey("coords") && header.Count < 3 && table.MoveNext())
            header[Names.Normalize(table[0].ToString())] =
            [
                .. table.Header.Select((_, column) => table[column].ToString()),
            ];
        if (
            !header.TryGetValue("bodyparts", out string[]? parts) || !header.TryGetValue("coords", out string[]? coords)
        )
            throw new InputException(
                "the rows 'bodyparts' and 'coords' do not follow 'scorer'",
                "Give the CSV as DeepLabCut wrote it.",
                $"line {layout.FirstLine + 2}"
            );

        string[]? animals = header.GetValueOrDefault("individuals");
        var columns = new NamedColumns(file);
        int first = Math.Max(1, Array.FindIndex(coords, 1, name => name != ""));
        for (int column = first; column < coords.Length; column++)
            columns.Add(column, animals?[column] ?? "0", parts[column], coords[column]);
        var objects = columns.Objects();
        while (table.MoveNext())
        {
            long? number = first == 1 ? table.Whole(0) : null;
            string path = string.Join('/', Enumerable.Range(0, first).Select(column => table[column].ToString()));
            yield return new(
                number,
                [
                    .. objects.Select(own => new LandmarkSet(
                        own.Id,
                        Array.ConvertAll(own.Points, point => point.Read(table))
                    )),
                ]
            )
            {
                Name = number is null ? path : null,
                Line = table.Line,
            };
        }
    }

    private static TableLayout? Layout(InputFile file) =>
        file.Head.Contains("scorer", StringComparison.OrdinalIgnoreCase)
            ? TableLayout.Find(file, (cells, _) => cells.Length > 2 && Names.Normalize(cells[0]) == "scorer")
            : null;
}
