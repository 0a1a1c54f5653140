using HotPot.Loaders.Tables;
using HotPot.Tables;

namespace HotPot.Loaders.Tools;

/// <summary>
/// Only x_k and y_k are pixels: X_k, Y_k and Z_k are millimetres. The confidence is the whole face's.
/// </summary>
public sealed class OpenFaceLoader : ILandmarkLoader
{
    public string Name => "openface";

    public string Description => "OpenFace's CSV: the 68 landmarks in pixels, where success is not 0";

    public IReadOnlyList<PluginOption> Options => [TableNumbers.DecimalMark];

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
        file.Note("left unread: gaze, eye landmarks, pose, millimetres and action units");
        int confidence = table.Find("confidence".Equals);
        int success = table.Find("success".Equals);
        int face = table.Find(name => name is "faceid" or "face");
        WideColumns[] scored = Array.ConvertAll(points, point => point with { Confidence = confidence });
        foreach (
            var frame in WideTableLoader.Rows(
                table,
                new(table, file),
                rowsAreFrames: false,
                face,
                [scored],
                isMissed: () => table.Number(success) == 0
            )
        )
            yield return frame;
    }

    private static TableLayout? Layout(InputFile file) =>
        file.Head.Contains("confidence", StringComparison.OrdinalIgnoreCase)
            ? TableLayout.Find(file, (cells, _) =>
                cells.Any(cell => cell is "gaze_0_x" or "pose_Tx" or "AU01_r")
                || (cells.Contains("x_0") && cells.Any(cell => cell is "X_0" or "success"))
            )
            : null;
}
