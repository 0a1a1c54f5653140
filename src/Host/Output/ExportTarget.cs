using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Plugins;
using HotPot.Host.Running;
using HotPot.Host.Settings;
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
        File.VerifyPlace(runs.SelectMany(run => KnownSettings.InputPaths.SelectMany(run.All)), workspace.Database);
    }

    public OutputFile File { get; }

    public void Write(StoredRun run, CancellationToken cancel)
    {
        var job = new ExportJob(run)
        {
            Other = request.Other,
            PointCosts = frame => PointCosts(run, frame),
            Placed = RunTransfer.Place(run, cancel),
            Place = frame => RunTransfer.Of(run).Place(frame),
            ReadImage = path => ImageFiles.FirstOf(path, workspace.ForReading(cancel)),
        };
        void WriteTo(Stream stream) => exporter.Call(() => exporter.As<IExporter>().Export(job, stream, options));
        File.Write(WriteTo, $"The run is stored: `hotpot export {run.Id}` tries again.", cancel);
    }

    private CostMatrix PointCosts(StoredRun run, FrameResult frame) =>
        new FrameMatcher(run.Rig, Method.Of(run.Record.Settings, workspace.Plugins)).Pose(frame, threads: 1).Costs;
}
