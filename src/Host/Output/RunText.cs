using HotPot.Host.Store;

namespace HotPot.Host.Output;

/// <summary>A run in words, for the command line, scripts and the browser.</summary>
internal static class RunText
{
    private const int MostFailures = 10;

    public static string SolverOf(StoredRun run) => KnownSettings.Solver.Read(run.Record.Settings);

    public static string CostOf(StoredRun run) => KnownSettings.Cost.Read(run.Record.Settings);

    /// <param name="ofAllViews">Otherwise those of a table of pairs.</param>
    public static string CoordinatesOf(Run run, bool ofAllViews) =>
        ofAllViews && run.Rig.Left.Pose is not null
            ? "the calibration's world"
            : $"the frame of the camera '{run.Rig.Left.Name}'";

    public static string Summary(StoredRun run)
    {
        var figures = run.Values;
        string name = run.Name == "" ? "" : $" ({run.Name})";
        var table = new Table($"Run {run.Id}{name}: {run.Status}, solver {SolverOf(run)}, cost {CostOf(run)}");
        table.Add("  Frames", FramesLine(run));
        table.AddLines("  Refined", run.Corrections);
        table.AddLines("  Learned", run.Lesson?.Remarks ?? []);
        if (run.HasOnePair)
            AddPairs(table, figures);
        else
            AddGroups(table, run);
        table.AddLines("  Tracks", [.. TrackText.Remarks(run)]);
        if (figures[Level.Points.Matches] > 0 && figures.Has(Figure.MedianCost))
            table.Add("  Medians", MediansLine(figures, hasCosts: run.HasOnePair));
        if (figures.HasTruth)
        {
            table.Add("  Truth", TruthLine(figures, Level.Points));
            table.Add("", TruthLine(figures, Level.Objects));
        }

        table.Add("  Time", $"{figures[Figure.SecondsOpening] + figures[Figure.SecondsMatching]:F2} s");
        return table.ToString();
    }

    public static string Details(StoredRun run)
    {
        var settings = new Table("Settings");
        foreach (var (name, value) in run.Settings)
            settings.Add($"  --{name}", value);
        var inputs = new Table("Inputs");
        foreach (var input in run.Record.Inputs)
            inputs.Add($"  {input.Setting}", $"sha256 {input.ShortHash}", Text.Count(input.Files, "file"), input.Path);
        var failures = new Table("Failed frames");
        foreach (var frame in run.FailedFrames().Take(MostFailures))
            failures.Add($"  {frame.Frame}", frame.Failure);

        string details = $"{Summary(run)}\n{Facts(run)}\n\n{settings}\n\n{inputs}";
        return failures.Rows.Count > 0 ? $"{details}\n\n{failures}" : details;
    }

    public static string List(IEnumerable<StoredRun> runs)
    {
        string[] columns =
        [
            "RUN",
            "STARTED",
            "STATUS",
            "FRAMES",
            "SOLVER",
            "COST",
            "OBJECTS",
            "POINTS",
            "SESSION",
            "NAME",
        ];
        var table = new Table("", columns);
        foreach (var run in runs)
        {
            // Earlier releases counted two cameras' groups and landmarks only as matches.
            var counts = run.Record.Counts;
            string frames =
                run.FrameCount < run.Record.Total ? $"{run.FrameCount}/{run.Record.Total}" : $"{run.FrameCount}";
            table.Add(
                run.Id,
                Text.Time(run.StartedUtc),
                run.Status,
                frames,
                SolverOf(run),
                CostOf(run),
                counts[counts.Has(Figure.Groups) ? Figure.Groups : Level.Objects.Matches],
                counts[counts.Has(Figure.Landmarks) ? Figure.Landmarks : Level.Points.Matches],
                run.Record.Session,
                run.Name
            );
        }

        return table.ToString();
    }

    private static void AddPairs(Table table, Figures figures)
    {
        table.Add("  Objects", $"{Matched(figures, Level.Objects)}, in {Text.Count(figures[Figure.Tracks], "track")}");
        table.Add("  Points", PointsLine(figures));
    }

    private static void AddGroups(Table table, StoredRun run)
    {
        var figures = run.Values;
        string Line(Camera camera, double noise) =>
            $"{camera.Name}: {figures[Figure.GroupedObjectsIn(camera.Name)]:N0} of "
            + $"{figures[Figure.ObjectsIn(camera.Name)]:N0} objects in groups, "
            + $"noise {Text.Number(Math.Round(noise, 2))} px";
        table.AddLines("  Cameras", run.Cameras.Cameras.Zip(run.Lesson?.CameraNoise ?? [], Line));
        table.Add(
            "  Objects",
            $"{Text.Count(figures[Figure.Groups], "group")}, in {Text.Count(figures[Figure.Tracks], "track")}"
        );
        table.Add(
            "  Points",
            $"{Text.Count(figures[Figure.Landmarks], "landmark")} from {figures[Figure.GroupedPoints]:N0} of "
                + $"{figures[Figure.Points]:N0} points"
                + IfAny(figures[Figure.OutvotedPoints], "outvoted")
                + IfAny(figures[Figure.PointsOutsideLens], "outside the lens model")
        );
    }

    private static string IfAny(double count, string words) => count > 0 ? $", {count:N0} {words}" : "";

    private static string Matched(Figures figures, Level level) =>
        $"{figures[level.Matches]:N0} matched of {figures[level.Left]:N0} left and {figures[level.Right]:N0} right";

    private static string FramesLine(StoredRun run)
    {
        string line = $"{run.FrameCount:N0}";
        line += IfAny(run.Values[Figure.FailedFrames], "failed");
        line += IfAny(run.Values[Figure.EmptyFrames], "with an empty side");
        foreach (string view in ViewNames.Of(run.Record.Settings))
            line += IfAny(run.Values[Figure.UnpairedFramesOf(view)], $"{view} unpaired");
        if (run.Record.Settings[KnownSettings.FrameOffset] is { } frames)
            line += $", frame offset {frames}";
        if (run.Record.Settings[KnownSettings.TimeOffset] is { } seconds)
            line += $", time offset {seconds}";
        string[] given = run.Record.Settings.All(KnownSettings.ViewOffset);
        string[] offsets = Array.FindAll(given, text => !text.EndsWith("auto", StringComparison.Ordinal));
        if (offsets.Length > 0)
            line += $", offsets {string.Join(' ', offsets)}";
        return line;
    }

    private static string PointsLine(Figures figures) =>
        Matched(figures, Level.Points)
        + IfAny(figures[Figure.PointsBehindCamera], "behind the camera")
        + IfAny(figures[Figure.PointsOutsideLens], "outside the lens model");

    private static string MediansLine(Figures figures, bool hasCosts) =>
        (figures[Figure.MedianReprojectionError] is >= 0 and var error ? $"reprojection error {error:G3} px, " : "")
        + (hasCosts ? $"cost {figures[Figure.MedianCost]:G3}, " : "")
        + $"confidence {figures[Figure.MedianConfidence]:F2}";

    private static string TruthLine(Figures figures, Level level) =>
        $"{level.Noun}s {figures[level.MissedPercent]:F1} % missed, {figures[level.FalsePercent]:F1} % false; "
        + $"mismatch rate {figures[level.MismatchPercent]:F1} %";

    private static Table Facts(StoredRun run)
    {
        var facts = new Table("");
        facts.Add("  Started", Text.Time(run.StartedUtc));
        if (run.FrameCount < run.Record.Total)
            facts.Add("  Progress", $"{run.FrameCount:N0} of {run.Record.Total:N0} frames");
        if (run.Record.Reason != "")
            facts.Add("  Reason", run.Record.Reason);
        facts.AddLines("  Faults", run.Faults);
        if (run.Note != "")
            facts.Add("  Note", run.Note);
        if (run.Record.Session != "")
            facts.Add("  Session", run.Record.Session);
        var rig = run.Rig;
        string two = $"{Text.Camera(rig.Left)} and {Text.Camera(rig.Right)}, {Text.Number(rig.Baseline)} apart";
        facts.Add("  Cameras", run.HasOnePair ? two : string.Join(", ", run.Cameras.Cameras.Select(Text.Camera)));
        facts.Add("  Positions", $"in {CoordinatesOf(run, ofAllViews: true)}, and the calibration's unit");
        facts.Add("  Plugins", string.Join(", ", run.Record.Plugins));
        return facts;
    }
}
