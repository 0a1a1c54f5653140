using HotPot.Exporters.Pictures;

namespace HotPot.Exporters.Report;

/// <summary>One page with everything in it: no script, and nothing to fetch.</summary>
public sealed class ReportExporter : IExporter
{
    private static readonly PluginOption<int> Worst = PluginOption.Whole(
        "worst",
        "How many of the worst frames to draw",
        4,
        0,
        50
    );

    public string Name => "html";

    public string Description => "A self-contained report of a run, or of two with --compare";

    public IReadOnlyList<string> Extensions => [".html", ".htm"];

    public IReadOnlyList<PluginOption> Options => [Worst];

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        Run[] runs = job.Other is null ? [job.Run] : [job.Run, job.Other];
        var names = runs.Select(run => run.Name == "" ? $"run {run.Id}" : run.Name);
        using var page = new Page(output, "HotPot: " + string.Join(" and ", names));
        WriteTable(page, "Summary", runs.Select(Summary));
        page.Heading("Over time");
        if (job.Run.Cameras.Cameras.Count == 2)
            page.Drawing(TimeFigure.Of("Median cost of the point matches", runs, frame => frame.Cost));
        page.Drawing(TimeFigure.Of("Mean confidence", runs, frame => frame.Confidence));
        page.Drawing(TimeFigure.Of("Median reprojection error (px)", runs, frame => frame.ReprojectionError));
        page.Drawing(TimeFigure.Of("Matched objects", runs, frame => frame.Objects));
        WriteWorst(page, job, options.Get(Worst));
        WriteTable(page, "All figures", runs.Select(AllFigures));
        WriteTable(page, "Settings", runs.Select(run => run.Settings), isMarked: row => row[1] != row[^1]);
    }

    private static IReadOnlyDictionary<string, string> AllFigures(Run run) =>
        run.Figures.ToDictionary(figure => figure.Key.Replace('_', ' '), figure => Printable.Number(figure.Value));

    private static IReadOnlyDictionary<string, string> Summary(Run run)
    {
        string Figure(string name) => Printable.Number(run.Figures.GetValueOrDefault(name, double.NaN));
        var rows = new Dictionary<string, string>
        {
            ["Run"] = $"{run.Id} ({run.Status}), {run.StartedUtc:yyyy-MM-dd HH:mm} UTC",
            ["Method"] = $"{run.Settings["solver"]}, {run.Settings["cost"]}",
            ["Frames"] = $"{run.FrameCount:N0}, {Figure("failed_frames")} failed",
            ["Objects"] =
                $"{Figure("object_matches")} matched of {Figure("possible_object_matches")} possible, "
                + $"in {Figure("tracks")} tracks",
            ["Points"] = $"{Figure("point_matches")} matched of {Figure("possible_point_matches")} possible",
            ["Reprojection error"] = $"{Figure("median_reprojection_error_px")} px (median)",
        };
        if (run.Cameras.Cameras.Count > 2)
        {
            rows["Objects"] = $"{Figure("groups")} groups, in {Figure("tracks")} tracks";
            rows["Points"] =
                $"{Figure("landmarks")} landmarks from {Figure("grouped_points")} of {Figure("points")} points";
        }

        foreach (var (camera, noise) in run.Cameras.Cameras.Zip(run.Lesson?.CameraNoise ?? []))
            rows[$"Camera {camera.Name}"] =
                $"{Figure("grouped_objects_in_" + camera.Name)} of {Figure("objects_in_" + camera.Name)} "
                + "objects in groups, "
                + $"noise {Printable.Number(noise)} px";
        foreach (string level in run.Figures.ContainsKey("true_points") ? (string[])["points", "objects"] : [])
            rows[$"Truth, {level}"] =
                $"{Figure(level + "_missed_percent")} % missed, {Figure(level + "_false_percent")} % false";
        if (run.Note != "")
            rows["Note"] = run.Note;
        return rows;
    }

    // Failed frames first, then the least confident. A comparison looks only where the runs disagree.
    private static void WriteWorst(Page page, ExportJob job, int count)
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
            WriteFrame(page, job.Run, index);
            if (job.Other is not null)
                WriteFrame(page, job.Other, otherIndex);
        }
    }

    private static void WriteFrame(Page page, Run run, int position)
    {
        var frame = run.FrameAt(position);
        string state = frame.Failure ?? $"Mean confidence {Printable.Number(run.Summaries()[position].Confidence)}";
        page.Heading($"Frame {frame.Frame} of run {run.Id}", level: 3);
        page.Paragraph(state);
        ViewPanel Panel(int view) => new(frame, view);
        page.Drawing(
            frame.Views.Count > 2
                ? RigFigure.Of(run, frame, Panel)
                : ViewFigures.Matches(run, frame, Panel(0), Panel(1), linesEach: 10, epipolar: false)
        );
    }

    private static void WriteTable(
        Page page,
        string heading,
        IEnumerable<IReadOnlyDictionary<string, string>> columns,
        Predicate<string[]>? isMarked = null
    )
    {
        var all = columns.ToList();
        string[] Row(string key) => [key, .. all.Select(column => column.GetValueOrDefault(key, "–"))];
        page.Heading(heading);
        page.Table(columns: [], all.SelectMany(column => column.Keys).Distinct().Select(Row), isMarked);
    }
}
