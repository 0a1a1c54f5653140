using HotPot.Exporters.Pictures;

namespace HotPot.Exporters.Report;

/// <summary>The worst frames of a run, or those on which two runs disagree.</summary>
internal static class FrameSection
{
    private const int LinesEach = 10;

    // Failed frames first, then the least confident.
    public static void Write(Page page, ExportJob job, int count)
    {
        var frames = job.Run.Summaries();
        var candidates = job.Other is null
            ? [.. frames.Select((frame, index) => new Disagreement(frame.Frame, index, -1))]
            : job.Run.Disagreements(job.Other).ToList();
        page.Heading(job.Other is null ? "The worst frames" : $"Frames that disagree: {candidates.Count:N0}");

        // Frames without a confidence come last.
        double Merit(Disagreement entry) =>
            frames[entry.Index].Failed ? -1 : double.MinNumber(frames[entry.Index].Confidence, 2);
        foreach (var (_, index, otherIndex) in candidates.OrderBy(Merit).Take(count))
        {
            WriteFrame(page, job.Run, index, job.Other?.FrameAt(otherIndex));
            if (job.Other is not null)
                WriteFrame(page, job.Other, otherIndex, job.Run.FrameAt(index));
        }
    }

    private static void WriteFrame(Page page, Run run, int position, FrameResult? other)
    {
        var frame = run.FrameAt(position);
        var theirs = other is null ? null : new PointLinks(other);
        var links = new PointLinks(frame);
        ViewPanel Panel(int view) => new(run, frame, links, view) { Other = theirs };
        string state = frame.Failure ?? $"Mean confidence {Printable.Number(run.Summaries()[position].Confidence)}.";
        page.Heading($"Frame {frame.Frame} of {Printable.Name(run)}", level: 3);
        page.Paragraph(
            theirs is null ? state : $"{state} Black crosses mark the pairs that the other run does not have."
        );
        page.Drawing(
            frame.Views.Count > 2
                ? RigFigure.Of(run, frame, Panel)
                : ViewFigures.Matches(run, frame, Panel(0), Panel(1), LinesEach, epipolar: false)
        );
    }
}
