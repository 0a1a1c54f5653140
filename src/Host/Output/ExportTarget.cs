using HotPot.Host.Inputs;
using HotPot.Host.Pipeline;
using HotPot.Host.Plugins;
using HotPot.Host.Store;

namespace HotPot.Host.Output;

/// <summary>
/// A file to export to, checked before any work is done. It appears whole or not at all, and is never an input.
/// </summary>
internal sealed class ExportTarget
{
    private readonly LoadedPlugin exporter;
    private readonly OptionValues options;
    private readonly PluginCatalogue plugins;

    /// <param name="inputs">The settings of the runs concerned, whose inputs must be spared.</param>
    public ExportTarget(
        string path,
        string? format,
        IReadOnlyList<string> assignments,
        IEnumerable<Settings> inputs,
        Workspace workspace
    )
    {
        Path = path;
        plugins = workspace.Plugins;
        if (path == "" || Directory.Exists(path))
            throw new InputException(
                "this is not a file's name",
                "Give --out a file, such as matches.csv.",
                $"'{path}'"
            );
        var byEnding = workspace
            .Plugins.OfKind<IExporter>()
            .SelectMany(plugin =>
                ((IExporter)plugin.Plugin).Extensions.Select(ending => (Plugin: plugin, Ending: ending))
            )
            .ToList();
        exporter =
            format is not null || IsStream
                ? workspace.Plugins.Named<IExporter>(format ?? "csv")
                : byEnding
                    .Where(entry => path.EndsWith(entry.Ending, StringComparison.OrdinalIgnoreCase))
                    .OrderByDescending(entry => entry.Ending.Length)
                    .FirstOrDefault()
                    .Plugin
                    ?? throw new InputException(
                        "no exporter knows this ending",
                        $"Use one of {string.Join(", ", byEnding.Select(entry => entry.Ending))}, or name one with --format.",
                        path
                    );
        var given = new PluginSettings(assignments);
        given.Verify([exporter]);
        options = given.For(exporter);
        if (IsStream)
            return;

        if (!Directory.Exists(System.IO.Path.GetDirectoryName(Paths.Real(path))))
            throw new InputException("its folder does not exist", "Create the folder first.", path);
        var named = inputs.SelectMany(settings =>
            Setting.Inputs.Where(setting => setting.IsPath).SelectMany(setting => settings.All(setting.Name))
        );
        if (Paths.Same(path, workspace.Store.Database.RealPath) || (File.Exists(path) && named.Any(Covers)))
            throw new InputException(
                "this is an input of the run or its database, and would be overwritten",
                "Choose another name for the output.",
                path
            );
    }

    public string Path { get; }

    /// <summary>Standard output or a device, which cannot be replaced.</summary>
    public bool IsStream =>
        Path is "-" or "/dev/null" or "/dev/stdout" or "/dev/stderr"
        || Path.StartsWith("/dev/fd/", StringComparison.Ordinal);

    public void Write(StoredRun run, Run? other, CancellationToken cancel)
    {
        var job = new ExportJob(run)
        {
            Other = other,
            PointCosts = frame =>
                new FrameMatcher(run.Rig, run.Record.Settings, plugins, _ => { }).Pose(frame, 1).Costs,
        };
        if (IsStream)
        {
            using var stream = Path is "-" or "/dev/stdout" ? Console.OpenStandardOutput() : File.OpenWrite(Path);
            WriteTo(stream, job);
            return;
        }

        string target = Paths.Real(Path);
        string draft = Paths.Temporary(target);
        try
        {
            // An exporter that is still computing when the process is ended never gets to the finally block.
            using var tidying = cancel.Register(() => Paths.TryDelete(draft));
            using (var stream = new BufferedStream(new CancellableFile(draft, cancel), 1 << 16))
                WriteTo(stream, job);
            cancel.ThrowIfCancellationRequested();
            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"{Path}: it was not written ({error.Message.TrimEnd('.')}). The run is stored: `hotpot export {job.Run.Id}` tries again.",
                error
            );
        }
        finally
        {
            Paths.TryDelete(draft);
        }
    }

    private void WriteTo(Stream stream, ExportJob job) =>
        exporter.Call(() =>
        {
            ((IExporter)exporter.Plugin).Export(job, stream, options);
            return true;
        });

    private bool Covers(string input)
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

    /// <summary>Lets Ctrl-C stop any exporter at its next write.</summary>
    private sealed class CancellableFile(string path, CancellationToken cancel)
        : FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0)
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            cancel.ThrowIfCancellationRequested();
            try
            {
                base.Write(buffer, offset, count);
            }
            catch (ArgumentOutOfRangeException error)
            {
                // This is how .NET reports a limit on the size of files.
                throw new IOException("File too large", error);
            }
        }
    }
}
