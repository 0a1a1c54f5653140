using HotPot.Host.Files;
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

/// <summary>
/// A file to export to, checked before any work is done. It appears whole or not at all, and is never an input.
/// </summary>
internal sealed class ExportTarget
{
    private const string StreamFormat = "csv";
    private const int BufferBytes = 1 << 16;

    private readonly ExportRequest request;
    private readonly PluginCatalogue plugins;
    private readonly LoadedPlugin exporter;
    private readonly OptionValues options;

    /// <param name="settings">Those of the run to be exported, whose inputs must be spared.</param>
    public ExportTarget(ExportRequest request, SettingTexts settings, Workspace workspace)
    {
        this.request = request;
        plugins = workspace.Plugins;
        if (Path == "" || Directory.Exists(Path))
            throw new InputException(
                "this is not a file's name",
                "Give --out a file, such as matches.csv.",
                $"'{Path}'"
            );
        bool isNamed = request.Format is not null || IsStream;
        exporter = isNamed ? plugins.Named<IExporter>(request.Format ?? StreamFormat) : ExporterByEnding();
        var given = new PluginSettings(request.Options);
        given.Verify([exporter]);
        options = given.For(exporter);
        if (!IsStream)
            VerifyPlace(settings, workspace.Database);
    }

    public string Path => request.Path;

    public bool IsStandardOutput => Path is "-" or "/dev/stdout";

    /// <summary>Standard output or a device, which cannot be replaced.</summary>
    public bool IsStream =>
        IsStandardOutput
        || Path is "/dev/null" or "/dev/stderr"
        || Path.StartsWith("/dev/fd/", StringComparison.Ordinal);

    public void Write(StoredRun run, CancellationToken cancel)
    {
        var job = new ExportJob(run)
        {
            Other = request.Other,
            PointCosts = frame => PointCosts(run, frame),
            Placed = RunTransfer.Place(run, cancel),
            Place = frame => RunTransfer.Of(run).Place(frame),
        };
        if (IsStream)
        {
            using var stream = IsStandardOutput ? Console.OpenStandardOutput() : File.OpenWrite(Path);
            WriteTo(stream, job);
            return;
        }

        try
        {
            WriteFile(job, cancel);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"{Path}: it was not written ({error.Message.TrimEnd('.')}). "
                    + $"The run is stored: `hotpot export {run.Id}` tries again.",
                error
            );
        }
    }

    private LoadedPlugin ExporterByEnding()
    {
        var exporters = plugins.OfKind<IExporter>();
        var endings = exporters.SelectMany(
            plugin => plugin.As<IExporter>().Extensions,
            (plugin, ending) => (Plugin: plugin, Ending: ending)
        );
        var fitting = endings.Where(entry => Path.EndsWith(entry.Ending, StringComparison.OrdinalIgnoreCase)).ToList();
        if (fitting.Count > 0)
            return fitting.MaxBy(entry => entry.Ending.Length).Plugin;
        string known = string.Join(", ", endings.Select(entry => entry.Ending));
        throw new InputException(
            "no exporter knows this ending",
            $"Use one of {known}, or name one with --format.",
            Path
        );
    }

    private void VerifyPlace(SettingTexts settings, Database database)
    {
        if (!Directory.Exists(System.IO.Path.GetDirectoryName(Paths.Real(Path))))
            throw new InputException("its folder does not exist", "Create the folder first.", Path);
        SettingTexts[] runs = [settings, request.Other?.Record.Settings ?? SettingTexts.None];
        var inputs = runs.SelectMany(run => KnownSettings.InputPaths.SelectMany(run.All));
        if (Paths.Same(Path, database.RealPath) || (File.Exists(Path) && inputs.Any(IsAmong)))
            throw new InputException(
                "this is an input of the run or its database, and would be overwritten",
                "Choose another name for the output.",
                Path
            );
    }

    private bool IsAmong(string input)
    {
        try
        {
            return FileSet.Expand([input]).Files.Exists(file => Paths.Same(file, Path));
        }
        catch (InputException)
        {
            return false;
        }
    }

    private CostMatrix PointCosts(StoredRun run, FrameResult frame) =>
        new FrameMatcher(run.Rig, Method.Of(run.Record.Settings, plugins)).Pose(frame, threads: 1).Costs;

    private void WriteFile(ExportJob job, CancellationToken cancel)
    {
        string target = Paths.Real(Path);
        string draft = Paths.Draft(target);
        try
        {
            // An exporter that is still computing when the process is ended never gets to the finally block.
            using var tidying = cancel.Register(() => Paths.DeleteDraft(draft));
            using (var stream = new BufferedStream(new DraftFile(draft, cancel), BufferBytes))
                WriteTo(stream, job);
            cancel.ThrowIfCancellationRequested();
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            Paths.DeleteDraft(draft);
        }
    }

    private void WriteTo(Stream stream, ExportJob job) =>
        exporter.Call(() => exporter.As<IExporter>().Export(job, stream, options));
}
