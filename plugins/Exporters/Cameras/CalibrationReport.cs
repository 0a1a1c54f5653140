using HotPot.Exporters.Report;

namespace HotPot.Exporters.Cameras;

public sealed class CalibrationReport : ICalibrationExporter
{
    public string Name => "html";

    public string Description =>
        "A self-contained page with the cameras in the room, and their errors before and after";

    public IReadOnlyList<string> Extensions => [".html", ".htm"];

    void ICalibrationExporter.Export(
        CalibrationResult result,
        Stream output,
        Action<string, Action<Stream>>? writeBeside
    )
    {
        using var page = new Page(
            output,
            $"HotPot: {result.Rig.Cameras.Count} cameras, "
                + $"{(result.WasRefined ? "refined" : "found")} in {Printable.Count(result.FrameCount, "frame")}"
        );
        foreach (string remark in result.Remarks)
            page.Paragraph($"{remark}.");
        page.Heading("The cameras in the room");
        page.Drawing(CalibrationFigures.Room(result));
        page.Heading("Errors");
        page.Paragraph(
            "The errors are medians in frames that were not fitted. "
                + "The uncertainty is that of a camera's rotation against the others."
        );
        page.Drawing(CalibrationFigures.Errors(result));
        page.Table(
            [
                "Camera",
                "Objects matched",
                "Error before (px)",
                "Error after (px)",
                "Turned by (°)",
                "Uncertainty (°)",
                "Focal length (px)",
            ],
            result.Figures.Select(Row)
        );
    }

    private static string[] Row(FoundCamera camera)
    {
        double[] numbers = [camera.ErrorBefore, camera.Error, camera.Turn, camera.Uncertainty, camera.FocalLength];
        return [camera.Name, $"{camera.ShareMatched:P0}", .. numbers.Select(Printable.Number)];
    }
}
