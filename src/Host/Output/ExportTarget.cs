using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Running;
using HotPot.Host.Store;

namespace HotPot.Host.Output;

/// <summary>Where to export to, and how.</summary>
internal sealed record ExportRequest(string Path)
{
    /// <summary>The exporter's name; null to choose by the path's ending.</summary>
    public string? Format { get; init; }

    /// <summary>The exporter's options as NAME=VALUE.</summary>
    public IReadOnlyList<string> Options { get; init; } = [];

    /// <summary>A second run to compare with.</summary>
    public StoredRun? Other { get; init; }
}

/// <summary>A file to export a run to.</summary>
internal sealed class ExportTarget
{
    private readonly ExportRequest request;
    private readonly Workspace workspace;
    private readonly LoadedPlugin exporter;
    private readonly OptionValues options;
    private readonly string[] inputs;
    private string coordinates = "";

    /// <param name="settings">Those of the run to be exported, whose inputs must be spared.</param>
    public ExportTarget(ExportRequest request, SettingTexts settings, Workspace workspace)
    {
        this.request = request;
        this.workspace = workspace;
        File = new(request.Path);
        exporter = File.Exporter<IExporter>(request.Format, workspace.Plugins);
        var given = new PluginSettings(request.Options);
        given.Verify([exporter]);
        options = given.For(exporter);
        SettingTexts[] runs = [settings, request.Other?.Record.Settings ?? SettingTexts.None];
        inputs = [.. runs.SelectMany(run => run.InputPaths(), (_, input) => input.Path)];
        File.VerifyPlace(inputs, workspace.Database);
    }

    public OutputFile File { get; }

    /// <summary>The files that the exporter has written, the one asked for first.</summary>
    public List<string> Written { get; } = [];

    public string WrittenText =>
        $"Wrote {Text.Plain(File.Path)}"
        + (Written.Count > 1 ? $" and {Written.Count - 1} more, such as {Text.Plain(Written[1])}" : "")
        + coordinates;

    public void Write(StoredRun run, CancellationToken cancel)
    {
        string remedy = $"The run is stored: `hotpot export {run.Id}` tries again.";
        void WriteBeside(string suffix, Action<Stream> write)
        {
            var beside = File.Beside(suffix);
            beside.VerifyPlace(inputs, workspace.Database);
            beside.Write(write, remedy, cancel);
            Written.Add(beside.Path);
        }

        if (!run.IsPairChosen && !exporter.As<IExporter>().ShowsAllViews)
            workspace.Warn(
                $"{File.Path} has only '{run.Rig.Left.Name}' and '{run.Rig.Right.Name}'. "
                    + "`hotpot export --pair` chooses another two; .views.csv and .landmarks.csv have all."
            );
        Written.Add(File.Path);
        if (exporter.Plugin is IPositionsExporter table)
            coordinates = $", with positions in {Text.Plain(RunText.CoordinatesOf(run, table.ShowsAllViews))}";
        var job = new ExportJob(run)
        {
            Other = request.Other,
            Warn = text => workspace.Warn($"{File.Path} {text}"),
            WriteBeside = File.IsStream ? null : WriteBeside,
            PointCosts = frame => PointCosts(run, frame),
            Placed = RunTransfer.Place(run, cancel),
            Place = frame => RunTransfer.Of(run).Place(frame),
            ReadImage = path => ImageFiles.FirstOf(path, workspace.ForReading(cancel)),
        };
        void WriteTo(Stream stream) => exporter.Call(() => exporter.As<IExporter>().Export(job, stream, options));
        File.Write(WriteTo, remedy, cancel);
    }

    private CostMatrix PointCosts(StoredRun run, FrameResult frame) =>
        new SceneMatcher(run.Rig, Method.Of(run.Record.Settings, workspace.Plugins)).Costs(frame);
}
