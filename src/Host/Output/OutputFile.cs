using HotPot.Host.Inputs;
using HotPot.Host.Store;

namespace HotPot.Host.Output;

/// <summary>
/// A file to write, checked before any work is done. It appears whole or not at all, and is never an input.
/// </summary>
internal sealed class OutputFile
{
    private const string StreamFormat = "csv";
    private const int BufferBytes = 1 << 16;

    public OutputFile(string path)
    {
        Path = path;
        if (path == "" || Directory.Exists(path))
            throw new InputException(
                "this is not a file's name",
                "Give --out a file, such as matches.csv.",
                $"'{path}'"
            );
    }

    public string Path { get; }

    public bool IsStandardOutput => Path is "-" or "/dev/stdout";

    /// <summary>Standard output or a device, which cannot be replaced.</summary>
    public bool IsStream =>
        IsStandardOutput
        || Path is "/dev/null" or "/dev/stderr"
        || Path.StartsWith("/dev/fd/", StringComparison.Ordinal);

    /// <summary>Named like this one, with a suffix before its ending.</summary>
    public OutputFile Beside(string suffix) =>
        new(System.IO.Path.ChangeExtension(Path, null) + suffix + System.IO.Path.GetExtension(Path));

    /// <param name="format">The exporter's name; null to choose by the longest ending that fits.</param>
    public LoadedPlugin Exporter<T>(string? format, PluginCatalogue plugins)
        where T : IPlugin
    {
        if (format is not null || IsStream)
            return plugins.Named<T>(format ?? StreamFormat);
        var exporters = plugins.OfKind<T>();
        var endings = exporters.SelectMany(
            plugin => plugin.Endings,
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

    /// <param name="inputs">Files, folders or globs.</param>
    public void VerifyPlace(IEnumerable<string> inputs, Database database)
    {
        if (IsStream)
            return;
        if (!Directory.Exists(System.IO.Path.GetDirectoryName(Paths.Real(Path))))
            throw new InputException("its folder does not exist", "Create the folder first.", Path);
        if (Paths.Same(Path, database.RealPath) || (File.Exists(Path) && inputs.Any(IsAmong)))
            throw new InputException(
                "this is an input of the run or its database, and would be overwritten",
                "Choose another name for the output.",
                Path
            );
    }

    /// <param name="remedy">What to say if the file cannot be written.</param>
    public void Write(Action<Stream> write, string remedy, CancellationToken cancel)
    {
        if (IsStream)
        {
            using var stream = IsStandardOutput ? Console.OpenStandardOutput() : File.OpenWrite(Path);
            write(stream);
            return;
        }

        try
        {
            WriteFile(write, cancel);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{Path}: it was not written ({error.Message.TrimEnd('.')}). {remedy}", error);
        }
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

    private void WriteFile(Action<Stream> write, CancellationToken cancel)
    {
        using var draft = new Draft(Paths.Real(Path));

        // An exporter that is still computing when the process is ended never gets to the end of this method.
        using var tidying = cancel.Register(draft.Dispose);
        cancel.ThrowIfCancellationRequested();
        using (var stream = new BufferedStream(new DraftFile(draft, cancel), BufferBytes))
            write(stream);
        cancel.ThrowIfCancellationRequested();
        draft.ReplaceTarget();
    }
}
