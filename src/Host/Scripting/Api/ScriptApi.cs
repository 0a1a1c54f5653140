using HotPot.Host.Calibrating;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Output;
using HotPot.Host.Running;
using HotPot.Host.Scripting;
using HotPot.Host.Store;

namespace HotPot;

/// <summary>
/// What a script can call without any <c>using</c>. Wherever a method takes <c>settings</c>, each is "name=value":
/// an option of <c>hotpot match</c> without its dashes, such as "solver=hot", or an option of a plugin.
/// </summary>
public static class ScriptApi
{
    /// <summary>The arguments after <c>--</c>.</summary>
    public static IReadOnlyList<string> Args => Session.Record.Arguments;

    /// <summary>The folder of the script that was run.</summary>
    public static string ScriptFolder => Path.GetDirectoryName(Session.Record.Script)!;

    /// <summary>The sample recording that comes with HotPot.</summary>
    public static Recording Sample => Load(Path.Combine(AppContext.BaseDirectory, "samples"));

    /// <summary>Set by Ctrl-C. Every call of this API checks it; a long loop of your own can too.</summary>
    public static CancellationToken Cancellation => Session.Cancel;

    /// <summary>The runs in the database, oldest first.</summary>
    public static IReadOnlyList<Run> Runs => Workspace.Runs.All();

    internal static ScriptSession Session => ScriptSession.Current;

    internal static Workspace Workspace => Session.Workspace;

    /// <summary>The value after <c>--name</c> in <see cref="Args"/>, or the fallback.</summary>
    public static T Arg<T>(string name, T fallback)
        where T : IParsable<T>
    {
        int at = Args.ToList().LastIndexOf("--" + name);
        if (at < 0)
            return fallback;
        return T.TryParse(Args.ElementAtOrDefault(at + 1), null, out var value)
            ? value
            : throw new InputException($"the script's --{name} has no fitting value", $"Give one like '{fallback}'.");
    }

    /// <summary>A recording from its calibration and landmarks. Nothing is read until it is used.</summary>
    public static Recording Load(string calibration, string left, string right, params string[] settings) =>
        Recording.Of(calibration, left, right).With(settings);

    /// <summary>
    /// The recording in a folder whose entries are named calibration*, left* (or rgb*), right* (or thermal*) and, if
    /// there is one, truth*.
    /// </summary>
    public static Recording Load(string folder) => Recording.InFolder(folder);

    /// <summary>
    /// A recording of 2 to 32 cameras. Each view is "NAME=PATH", or one path with {camera} in it stands for all.
    /// </summary>
    public static Recording LoadViews(string calibration, params string[] views) =>
        new(Recording.Of(calibration).Settings.With(KnownSettings.View, views));

    /// <summary>
    /// <summary>Finds or refines a recording's cameras as <c>hotpot calibrate</c> does, and writes them to a .toml
    /// file.
    /// </summary>
    /// </summary>
    /// <param name="length">Sets the unit, as in "left_hip,left_knee=0.42".</param>
    /// <param name="baseline">The same by two cameras, as in "cam1,cam2=3.2".</param>
    public static CameraRig Calibrate(
        Recording recording,
        string path,
        string? length = null,
        string? baseline = null
    ) =>
        CalibrationWriter
            .Write(recording.Settings, KnownDistance.Parse(length, baseline), [path], Workspace, Cancellation)
            .Result.Rig;

    /// <summary>
    /// A run of three or more views, whose pairs are those of these two. Exports, Transfer and Measure then use them.
    /// </summary>
    public static Run Between(Run run, string left, string right) => ((StoredRun)run).Between($"{left},{right}");

    /// <summary>Matches a recording and stores it as a run of this session. "name=…" and "note=…" label it.</summary>
    public static Run Match(Recording recording, params string[] settings) =>
        Session.Match(recording.Settings, settings);

    /// <summary>Matches one frame alone, without storing it.</summary>
    public static FrameResult Match(Scene scene, params string[] settings) =>
        Matcher(scene, settings).Match(scene.Unmatched);

    /// <summary>A run for every combination of values. Each axis is "name=a|b|c".</summary>
    public static IReadOnlyList<Run> Sweep(Recording recording, params string[] axes)
    {
        Run MatchWith(string[] settings) => Match(recording, [$"name={string.Join(' ', settings)}", .. settings]);
        return [.. Combinations(axes).Select(MatchWith)];
    }

    /// <summary>The solver's own answer for one frame, with its object plan and global point plan.</summary>
    public static Matching Solve(Scene scene, params string[] settings) =>
        Matcher(scene, settings).Solve(scene.Unmatched);

    /// <summary>
    /// Solves a bare matrix with "naive", "emd", "partial" (the default) or any other transport solver. Infinity
    /// forbids a pair.
    /// </summary>
    public static TransportPlan Solve(double[,] costs, params string[] settings) =>
        Solve(CostMatrix.Of(costs.GetLength(0), costs.GetLength(1), costs.Cast<double>().ToArray()), settings);

    /// <inheritdoc cref="Solve(double[,], string[])"/>
    public static TransportPlan Solve(CostMatrix costs, params string[] settings) =>
        BareTransport.Solve(costs, SettingTexts.None.Changed(settings), Workspace.Plugins);

    /// <summary>The cost of every left point with every right point.</summary>
    public static CostMatrix Costs(Scene scene, params string[] settings) =>
        Matcher(scene, settings).Costs(scene.Unmatched);

    /// <summary>The point, in the left camera's frame, that two distorted pixels show.</summary>
    public static Vec3 Triangulate(StereoRig rig, Pixel left, Pixel right) =>
        rig.Triangulate(rig.Left.Unproject(left), rig.Right.Unproject(right));

    /// <summary>Scores a frame against its true pairs.</summary>
    public static Score Evaluate(FrameResult frame, IEnumerable<PointIds> truth)
    {
        Pair[] points =
        [
            .. frame.Points.Select(match => new Pair(match.Left, match.Right, match.Cost)).OrderBy(pair => pair.Left),
        ];
        Pair[] objects =
        [
            .. frame.Objects.Select(match => new Pair(match.Left, match.Right, match.Cost)).OrderBy(pair => pair.Left),
        ];
        var grouped = PairAdapter.WithPairs(RigFrame.Unmatched(frame), points, objects, []);
        var counts = new Figures();
        new Tally(new([.. grouped.Views.Select(view => view.Camera with { Pose = Pose.Identity })]), counts).Count(
            grouped
        );
        Scoring.Add(counts, grouped, TrueFrame.Of(frame.Frame, truth));
        return new(counts.WithRates());
    }

    /// <summary>The score of a run whose recording has a truth.</summary>
    public static Score Evaluate(Run run) =>
        run is StoredRun { Values.HasTruth: true } stored
            ? new(stored.Values)
            : throw new InputException($"run {run.Id} has no truth", "Load its recording with \"truth=FILE\".");

    /// <summary>
    /// The squared Wasserstein-2 distance between two clouds of uniform mass. Points that are not finite are left out;
    /// NaN if none remain.
    /// </summary>
    public static double SquaredWasserstein2(IEnumerable<Vec3> first, IEnumerable<Vec3> second)
    {
        Vec3[] a = [.. first.Where(point => point.IsFinite)];
        Vec3[] b = [.. second.Where(point => point.IsFinite)];
        if (a.Length == 0 || b.Length == 0)
            return double.NaN;
        var costs = CostMatrix.From(a.Length, b.Length, (i, j) => (a[i] - b[j]).Dot(a[i] - b[j]));
        return Solve(costs, "solver=emd").Value;
    }

    /// <summary>
    /// Writes a run in the format of the path's ending. "format=NAME" names an exporter and "compare=RUN" a second run;
    /// the rest are its options.
    /// </summary>
    public static void Export(Run run, string path, params string[] settings) =>
        Session.Export((StoredRun)run, path, settings);

    /// <summary>Every landmark of a run in the other camera's image, frame by frame.</summary>
    public static IEnumerable<PlacedFrame> Transfer(Run run) => RunTransfer.Place((StoredRun)run, Cancellation);

    /// <summary>
    /// Reads temperatures as <c>hotpot measure</c> does, with settings such as "unit=centikelvin" and
    /// "region=chin=152".
    /// </summary>
    public static Measurement Measure(Run run, string images, params string[] settings)
    {
        var measurement = Session.Measuring.Measure((StoredRun)run, images, settings);
        Session.HasFailedFrames |= measurement.FailedFrames > 0;
        return measurement;
    }

    /// <summary>Writes a measurement in the format of the path's ending, or in "format=NAME".</summary>
    public static void ExportMeasurement(Measurement measurement, string path, params string[] settings) =>
        Session.Measuring.Export(measurement, path, settings);

    /// <summary>A stored run by id or name, or "last".</summary>
    public static Run FindRun(string reference) => Workspace.Runs.Find(reference);

    /// <summary>Prints a run's summary, a table (which the session keeps) or any other value.</summary>
    public static void Print(object? value)
    {
        if (value is TextTable table)
            Session.Keep(table.Content);
        Console.WriteLine(
            value switch
            {
                StoredRun run => RunText.Summary(run),
                Measurement measurement => MeasurementText.Summary(measurement),
                TextTable => $"{value}\n",
                _ => value,
            }
        );
    }

    /// <summary>An empty table, to <see cref="TextTable.Add"/> rows to and <see cref="Print"/>.</summary>
    public static TextTable Table(string title, params string[] columns) => new(title, columns);

    /// <summary>Keeps a named figure in the session.</summary>
    public static void Metric(string name, double value) => Session.Keep(name, value);

    /// <summary>Makes a plugin class of the script usable by its name.</summary>
    public static void Register(IPlugin plugin)
    {
        var loaded = PluginFolder.Describe(plugin, "inline", Session.Record.Script);
        if (Workspace.Plugins.ClashOf(loaded) is { } clash)
            throw new InputException(clash.TrimEnd('.'), "Choose another name.");
        Workspace.Plugins.Add(loaded);
    }

    /// <summary>
    /// Defines a cost as a function of the rig and two rays (x, y, 1), each in its own camera's frame.
    /// </summary>
    public static void DefineCost(string name, Func<StereoRig, Vec3, Vec3, double> cost) =>
        Register(new InlineCost(name, cost));

    /// <summary>Defines a solver as a function from a cost matrix to pairs of a row and a column.</summary>
    public static void DefineSolver(string name, Func<CostMatrix, IEnumerable<(int Row, int Column)>> solve) =>
        Register(new InlineSolver(name, solve));

    private static SceneMatcher Matcher(Scene scene, string[] settings)
    {
        var given = SettingTexts.None.Changed(settings);
        var method = new Method(new(given), Workspace.Plugins, Workspace.Warn);
        var matcher = new SceneMatcher(scene.Rig, method);
        if (given[KnownSettings.Conventions] is not { } path)
            return matcher;
        return matcher.LearnedFrom(
            [scene.Unmatched],
            Job.ReadConventions(path, new(given), method, matcher.Cameras.World)
        );
    }

    // The last axis changes fastest.
    private static IEnumerable<string[]> Combinations(string[] axes)
    {
        if (axes is not [.. var earlier, var last])
            return
            [
                [],
            ];
        string[] parts = last.Split('=', 2);
        string[] values = parts is [_, var listed] ? listed.Split('|') : ["true"];
        string[] Extended(string[] start, string value) => [.. start, $"{parts[0]}={value}"];
        return Combinations(earlier).SelectMany(_ => values, Extended);
    }
}
