using OxyPlot;

namespace HotPot.Exporters.Report;

/// <summary>The figures that tell whether a run worked, each with what it can and cannot show.</summary>
internal static class QualitySection
{
    private const string OfAgreement =
        "The share of point pairs that the next frame has too, by their ids or by their places. Higher is better. "
        + "It exposes guessing, but not a mistake that is made in every frame, "
        + "and it falls when objects without lasting ids move fast.";

    private const string OfShape =
        "How much an object's 3D shape differs in the next frame. Lower is better. False pairs scatter the depths, "
        + "but so do noise and real movement, so compare only runs of one recording.";

    private const string OfConfidence =
        "The solver's own estimate that a pair is right. It shows where a run is unsure, but is no independent check.";

    public static void Write(Page page, Run[] runs)
    {
        var qualities = runs.ToDictionary(run => run, RunQuality.Of);
        string[] Row(string label, Func<RunQuality, double> share) =>
            [label, .. runs.Select(run => Percent(share(qualities[run])))];
        page.Heading("Did it work?");
        page.Table(
            ["", .. runs.Select(Printable.Name)],
            [
                Row("Pairs that agree over time (higher is better)", quality => quality.Agreement),
                Row("Change of the 3D shape (lower is better)", quality => quality.ShapeChange),
                Row("Confidence (higher is better)", quality => quality.Confidence),
            ]
        );
        if (qualities.Values.Any(quality => double.IsFinite(quality.Agreement)))
        {
            page.Drawing(
                TimeFigure.Of("Pairs that agree over time", "%", runs, run =>
                    qualities[run].Steps.Select(step => new DataPoint(step.Frame, 100 * step.Agreement))
                )
            );
            page.Paragraph(OfAgreement);
            page.Drawing(
                TimeFigure.Of("Change of the 3D shape", "% of its size", runs, run =>
                    qualities[run].Steps.Select(step => new DataPoint(step.Frame, 100 * step.ShapeChange))
                )
            );
            page.Paragraph(OfShape);
        }
        else
            page.Paragraph("Agreement and shape need two frames, and objects of three or more points.");

        page.Drawing(TimeFigure.OfFrames("Mean confidence", "%", runs, frame => 100 * frame.Confidence));
        page.Paragraph(OfConfidence);
    }

    private static string Percent(double share) => double.IsNaN(share) ? "–" : $"{100 * share:0.0} %";
}
