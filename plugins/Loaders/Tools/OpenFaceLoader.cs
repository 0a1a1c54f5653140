using HotPot.Loaders.Landmarks;
using HotPot.Loaders.Tables;
using HotPot.Tables;

namespace HotPot.Loaders.Tools;

/// <summary>
/// Only x_k and y_k are pixels: X_k, Y_k and Z_k are millimetres. The confidence is the whole face's.
/// </summary>
public sealed class OpenFaceLoader : ILandmarkLoader
{
    private static readonly string[] Unwanted = ["X_", "Y_", "Z_", "gaze_", "eye_lmk_", "pose_", "p_", "AU"];

    public string Name => "openface";

    public string Description => "OpenFace's CSV: the 68 landmarks in pixels, where success is not 0";

    public IReadOnlyList<PluginOption> Options => [LoaderOptions.FirstAxis, TableNumbers.DecimalMark];

    public double Recognize(InputFile file) => Layout(file) is null ? 0 : 0.85;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        var layout = Layout(file)
            ?? throw new InputException(
                "no header has OpenFace's columns",
                "Give the CSV as OpenFace wrote it.",
                "line 1"
            );
        using var table = new TableReader(file, layout, options);
        if (table.Header.Contains("z_0") && !table.Header.Contains("Z_0"))
            throw new InputException(
                "'z_0' is in lower case, and only their case tells OpenFace's pixels from its millimetres",
                "Give the columns the names that OpenFace wrote.",
                $"line {layout.FirstLine + 1}"
            );

        var columns = new NamedColumns(file);
        foreach (var (column, name) in table.Header.Index())
        {
            if (name is ['x' or 'y', '_', .. var number] && int.TryParse(number, out _))
                columns.Add(column, owner: "", number, name[..1]);
        }

        if (columns.Objects() is not [var (_, points)])
            throw new InputException(
                "it has no columns x_0, y_0, …",
                "Run OpenFace with -2Dfp.",
                $"line {layout.FirstLine + 1}"
            );
        int confidence = table.Find("confidence".Equals);
        int success = table.Find("success".Equals);
        WideColumns[] scored = Array.ConvertAll(points, point => point with { Confidence = confidence });
        var rows = new WideRows(table, new(table, file), [scored])
        {
            AreFrames = options.CountsFrames(file),
            ObjectColumn = table.Find(name => name is "faceid" or "face"),
            IsMissed = () => table.Number(success) == 0,
        };
        var unwanted = Enumerable.Range(0, table.Header.Count).Where(column => IsUnwanted(table.Header[column]));
        file.Note("left unread: gaze, eye landmarks, pose, millimetres and action units");
        rows.Account(file, known: [success, .. unwanted]);
        foreach (var frame in rows.Read())
            yield return frame;
    }

    private static bool IsUnwanted(string name) =>
        Unwanted.Any(start => name.StartsWith(start, StringComparison.Ordinal));

    private static TableLayout? Layout(InputFile file) =>
        file.Head.Contains("x_0", StringComparison.OrdinalIgnoreCase)
        || file.Head.Contains("confidence", StringComparison.Ordinal)
            ? TableLayout.Find(file, (cells, _) => IsHeader(cells))
            : null;

    private static bool IsHeader(string[] cells)
    {
        bool hasOwnColumn = cells.Any(cell => cell is "gaze_0_x" or "pose_Tx" or "AU01_r" or "eye_lmk_x_0");
        bool hasBothCases = cells.Contains("x_1") && cells.Contains("X_1");
        return hasOwnColumn || hasBothCases || (cells.Contains("success") && cells.Any(cell => cell is "x_0" or "Z_0"));
    }
}
