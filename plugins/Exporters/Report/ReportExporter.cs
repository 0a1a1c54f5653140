namespace HotPot.Exporters.Report;

/// <summary>One page with everything in it: there is nothing to fetch.</summary>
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
        using var page = new Page(output, "HotPot: " + string.Join(" and ", runs.Select(Printable.Name)));
        WriteCamerasAndClocks(page, runs);
        QualitySection.Write(page, runs);
        WriteTable(page, "Summary", runs.Select(Summary));
        WriteWhoIsWho(page, runs);
        FrameSection.Write(page, job, options.Get(Worst));
        WriteResiduals(page, runs);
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
                + $"in {Printable.Count(run.Figures["tracks"], "track")}",
            ["Points"] = $"{Figure("point_matches")} matched of {Figure("possible_point_matches")} possible",
            ["Reprojection error"] = $"{Figure("median_reprojection_error_px")} px (median)",
        };
        if (run.Cameras.Cameras.Count > 2)
        {
            rows["Objects"] =
                $"{Printable.Count(run.Figures["groups"], "group")}, "
                + $"in {Printable.Count(run.Figures["tracks"], "track")}";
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

    private static void WriteCamerasAndClocks(Page page, Run[] runs)
    {
        foreach (var run in runs.Where(run => run.Faults.Count + run.Corrections.Count > 0))
        {
            page.Heading(runs.Length == 1 ? "Cameras and clocks" : $"Cameras and clocks of {Printable.Name(run)}");
            foreach (string text in run.Faults.Concat(run.Corrections.Select(line => $"Refined: {line}.")))
                page.Paragraph(text);
        }
    }

    private static void WriteWhoIsWho(Page page, Run[] runs)
    {
        page.Heading("Who is who?");
        foreach (var run in runs.Where(run => run.Tracks.Count > 0))
            page.Drawing(Timeline.Of(run));
        page.Paragraph(
            "A person who comes back late gets a new track. "
                + "The command hotpot tracks lists doubtful moments, and edits tracks."
        );
        if (runs[0].FrameCount == 0)
            return;
        page.Heading($"The frames of {Printable.Name(runs[0])}", level: 3);
        page.Player(runs[0]);
    }

    private static void WriteResiduals(Page page, Run[] runs)
    {
        page.Heading("Counts and residuals");
        page.Drawing(TimeFigure.OfFrames("Matched objects", "objects", runs, frame => frame.Objects));
        page.Paragraph("A dip is a missed detection or a rejected pair. More is not better if the pairs are false.");
        page.Drawing(TimeFigure.OfFrames("Median reprojection error", "px", runs, frame => frame.ReprojectionError));
        page.Paragraph(
            "A jump shows a bad frame or a camera that moved. It cannot rank solvers: "
                + "one that minimises it can reach a smaller error with false pairs than the true ones have."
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
