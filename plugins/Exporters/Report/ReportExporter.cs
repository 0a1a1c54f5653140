using System.Net;
using System.Text;
using HotPot.Exporters.Pictures;

namespace HotPot.Exporters.Report;

/// <summary>One page with everything in it: no script, and nothing to fetch.</summary>
public sealed class ReportExporter : IExporter
{
    private const string Policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

    private const string Style = """
        body { font: 15px/1.5 system-ui, sans-serif; color: #222; max-width: 1000px; margin: 2em auto; padding: 0 1em }
        table { border-collapse: collapse; margin-bottom: 1em } img { max-width: 100% }
        th, td { text-align: left; padding: .2em 1.5em .2em 0; border-bottom: 1px solid #ddd }
        th, td { overflow-wrap: anywhere; vertical-align: top }
        th { font-weight: 500; overflow-wrap: normal; white-space: nowrap } tr.differs { background: #fff3cd }
        """;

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

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        Run[] runs = job.Other is null ? [job.Run] : [job.Run, job.Other];
        string title = Escape(
            "HotPot: " + string.Join(" and ", runs.Select(run => run.Name == "" ? $"run {run.Id}" : run.Name))
        );
        using var page = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true);
        page.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{title}</title><style>{Style}</style></head><body><h1>{title}</h1>
            """
        );
        page.Write(Table("Summary", runs.Select(Summary), markDifferences: false));
        page.Write("<h2>Over time</h2>");
        page.Write(Image(TimeFigure.Of("Median cost of the point matches", runs, frame => frame.Cost)));
        page.Write(Image(TimeFigure.Of("Mean confidence", runs, frame => frame.Confidence)));
        page.Write(Image(TimeFigure.Of("Median reprojection error (px)", runs, frame => frame.ReprojectionError)));
        page.Write(Image(TimeFigure.Of("Matched objects", runs, frame => frame.Objects)));
        WriteWorst(page, job, options.Get(Worst));
        page.Write(
            Table(
                "All figures",
                runs.Select(run =>
                    run.Figures.ToDictionary(
                        figure => figure.Key.Replace('_', ' '),
                        figure => Printable.Number(figure.Value)
                    )
                ),
                markDifferences: false
            )
        );
        page.Write(Table("Settings", runs.Select(run => run.Settings), markDifferences: true));
        page.Write("</body></html>\n");
    }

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
        foreach (string level in run.Figures.ContainsKey("true_points") ? (string[])["points", "objects"] : [])
            rows[$"Truth, {level}"] =
                $"{Figure(level + "_missed_percent")} % missed, {Figure(level + "_false_percent")} % false";
        if (run.Note != "")
            rows["Note"] = run.Note;
        return rows;
    }

    // Failed frames first, then the least confident. A comparison looks only where the runs disagree.
    private static void WriteWorst(StreamWriter page, ExportJob job, int count)
    {
        var frames = job.Run.Summaries();
        var candidates = job.Other is null
            ? [.. frames.Select((frame, index) => new Disagreement(frame.Frame, index, -1))]
            : job.Run.Disagreements(job.Other).ToList();
        page.Write(
            job.Other is null ? "<h2>The worst frames</h2>" : $"<h2>Frames that disagree: {candidates.Count:N0}</h2>"
        );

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

    private static void WriteFrame(StreamWriter page, Run run, int position)
    {
        var frame = run.FrameAt(position);
        string state = frame.Failure ?? $"Mean confidence {Printable.Number(run.Summaries()[position].Confidence)}";
        page.Write($"<h3>Frame {frame.Frame} of run {run.Id}</h3><p>{Escape(state)}</p>");
        var left = new ViewPanel(frame, isLeft: true);
        var right = new ViewPanel(frame, isLeft: false);
        page.Write(Image(ViewFigures.Matches(run, frame, left, right, linesEach: 10, epipolar: false)));
    }

    private static string Table(
        string heading,
        IEnumerable<IReadOnlyDictionary<string, string>> columns,
        bool markDifferences
    )
    {
        var all = columns.ToList();
        string Row(string key)
        {
            string[] cells = [.. all.Select(column => Escape(column.GetValueOrDefault(key, "–")))];
            string mark = markDifferences && cells[0] != cells[^1] ? " class=\"differs\"" : "";
            return $"<tr{mark}><th>{Escape(key)}</th><td>{string.Join("</td><td>", cells)}</td></tr>\n";
        }

        var rows = all.SelectMany(column => column.Keys).Distinct().Select(Row);
        return $"<h2>{heading}</h2><table>{string.Concat(rows)}</table>";
    }

    private static string Image(Figure figure)
    {
        using var svg = new MemoryStream();
        figure.WriteSvg(svg, 1000);
        string data = Convert.ToBase64String(svg.ToArray());
        return $"<img alt=\"{Escape(figure.Model.Title)}\" src=\"data:image/svg+xml;base64,{data}\">\n";
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(Printable.Text(text));
}
