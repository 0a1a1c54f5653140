using HotPot.Host.Store;

namespace HotPot.Host.Output;

/// <summary>Runs and sessions in words, for the command line, scripts and the browser.</summary>
internal static class RunText
{
    public static string Summary(Run run)
    {
        double Figure(string name) => run.Figures.GetValueOrDefault(name);
        string Counted(string name, string words) => Figure(name) > 0 ? $", {Figure(name):N0} {words}" : "";
        var table = new TextTable(
            $"Run {run.Id}{(run.Name == "" ? "" : $" ({run.Name})")}: {run.Status}, solver {run.Settings["solver"]}, cost {run.Settings["cost"]}"
        );
        string offset = string.Concat(
            ((string[])["frame-offset", "time-offset"])
                .Where(run.Settings.ContainsKey)
                .Select(name => $", {name.Replace('-', ' ')} {run.Settings[name]}")
        );
        table.Add(
            "  Frames",
            $"{run.FrameCount:N0}{Counted("failed_frames", "failed")}{Counted("empty_frames", "with an empty side")}"
                + $"{Counted("unpaired_left_frames", "left unpaired")}{Counted("unpaired_right_frames", "right unpaired")}{offset}"
        );
        table.Add(
            "  Objects",
            $"{Figure("object_matches"):N0} matched of {Figure("left_objects"):N0} left and {Figure("right_objects"):N0} right, in {Text.Count(Figure("tracks"), "track")}"
        );
        table.Add(
            "  Points",
            $"{Figure("point_matches"):N0} matched of {Figure("left_points"):N0} left and {Figure("right_points"):N0} right"
                + $"{Counted("points_behind_camera", "behind the camera")}{Counted("points_outside_lens", "outside the lens model")}"
        );
        if (Figure("point_matches") > 0 && run.Figures.ContainsKey("median_cost"))
            table.Add(
                "  Medians",
                $"reprojection error {Figure("median_reprojection_error_px"):G3} px, cost {Figure("median_cost"):G3}, confidence {Figure("median_confidence"):F2}"
            );
        foreach (string level in run.Figures.ContainsKey("true_points") ? (string[])["point", "object"] : [])
        {
            table.Add(
                level == "point" ? "  Truth" : "",
                $"{level}s {Figure($"{level}s_missed_percent"):F1} % missed, {Figure($"{level}s_false_percent"):F1} % false; "
                    + $"mismatch rate {Figure($"{level}_mismatch_percent"):F1} %"
            );
        }

        return table.Add("  Time", $"{Figure("seconds_opening") + Figure("seconds_matching"):F2} s").ToString();
    }

    public static string Details(StoredRun run)
    {
        var record = run.Record;
        var rig = run.Rig;
        var facts = new TextTable("").Add("  Started", Text.Time(run.StartedUtc));
        if (run.FrameCount < record.Total)
            facts.Add("  Progress", $"{run.FrameCount:N0} of {record.Total:N0} frames");
        foreach (
            var (name, value) in new[]
            {
                ("  Reason", record.Reason),
                ("  Note", run.Note),
                ("  Session", record.Session),
            }.Where(fact => fact.Item2 != "")
        )
            facts.Add(name, value);
        facts
            .Add("  Cameras", $"{Describe(rig.Left)} and {Describe(rig.Right)}, {Text.Number(rig.Baseline)} apart")
            .Add("  Plugins", string.Join(", ", record.Plugins));
        var failures = Failures(run).Take(10).Select(frame => (string[])[$"  {frame.Frame}", frame.Failure!]).ToList();
        return string.Join(
            "\n\n",
            (string[])
                [
                    $"{Summary(run)}\n{facts}",
                    $"{TextTable.Of("Settings", [], run.Settings.Select(setting => (string[])["  --" + setting.Key, setting.Value]))}",
                    $"{TextTable.Of("Inputs", [], record.Inputs.Select(input => (string[])["  " + input.Setting, "sha256 " + input.Sha256[..16], Text.Count(input.Files, "file"), input.Path]))}",
                    .. failures.Count > 0 ? [$"{TextTable.Of("Failed frames", [], failures)}"] : Array.Empty<string>(),
                ]
        );
    }

    public static IEnumerable<FrameResult> Failures(Run run) =>
        run.Figures.GetValueOrDefault("failed_frames") == 0
            ? []
            : run.Summaries().Index().Where(frame => frame.Item.Failed).Select(frame => run.FrameAt(frame.Index));

    public static string Describe(Camera camera) => camera.Size is { } size ? $"{camera.Name} ({size})" : camera.Name;

    public static string Details(SessionRecord session, RunStore store) =>
        string.Join(
            "\n\n",
            (string[])
                [
                    Text.Plain($"Session {session.Id}: {session.Status}, started {Text.Time(session.StartedUtc)}")
                        + "\n"
                        + Text.Plain($"  {session.Script} {string.Join(' ', session.Arguments)}"),
                    .. store
                        .Runs()
                        .Where(run => run.Record.Session == session.Id)
                        .GroupBy(_ => "Runs")
                        .Select(runs => $"{runs.Key}: {string.Join(", ", runs)}"),
                    .. session.Metrics.Count > 0
                        ?
                        [
                            $"{TextTable.Of("Metrics", [], session.Metrics.Select(metric => (string[])["  " + metric.Key, Text.Number(metric.Value)]))}",
                        ]
                        : Array.Empty<string>(),
                    .. store.TablesOf(session).Select(table => table.ToString()),
                    "Script\n" + Text.PlainLines(session.Source.TrimEnd()),
                ]
        );

    public static IEnumerable<(string Name, string? First, string? Second)> DifferingSettings(Run first, Run second) =>
        first
            .Settings.Keys.Union(second.Settings.Keys)
            .Select(name => (name, first.Settings.GetValueOrDefault(name), second.Settings.GetValueOrDefault(name)))
            .Where(setting => setting.Item2 != setting.Item3);

    public static string Comparison(Run first, Run second)
    {
        var settings = TextTable.Of(
            "",
            ["Settings that differ", first.Id, second.Id],
            DifferingSettings(first, second).Select(s => (string[])["--" + s.Name, s.First ?? "-", s.Second ?? "-"])
        );
        var figures = new TextTable("", "Figures", first.Id, second.Id);
        foreach (string name in first.Figures.Keys.Union(second.Figures.Keys))
            figures.Add(
                name,
                first.Figures.GetValueOrDefault(name, double.NaN),
                second.Figures.GetValueOrDefault(name, double.NaN)
            );
        var frames = first.Disagreements(second).Select(frame => frame.Frame).ToList();
        int common = first
            .Summaries()
            .IntersectBy(second.Summaries().Select(frame => frame.Frame), frame => frame.Frame)
            .Count();
        string listed =
            frames.Count == 0 ? "." : $": {string.Join(", ", frames.Take(12))}{(frames.Count > 12 ? ", …" : "")}";
        return $"The matches disagree in {frames.Count:N0} of {Text.Count(common, "common frame")}{listed}\n\n{(settings.Rows.Count > 0 ? settings : "The settings are the same.")}\n\n{figures}";
    }
}
