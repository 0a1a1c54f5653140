using HotPot.Host.Running;
using HotPot.Host.Store;

namespace HotPot.Host.Output;

/// <summary>A file to write a measurement to.</summary>
internal sealed class MeasurementTarget
{
    private readonly OptionValues options;

    /// <param name="images">They must be spared, as must the run's inputs.</param>
    public MeasurementTarget(ExportRequest request, StoredRun run, IEnumerable<string> images, Workspace workspace)
    {
        File = new(request.Path);
        Exporter = File.Exporter<IMeasurementExporter>(request.Format, workspace.Plugins);
        options = new PluginSettings(request.Options).For(Exporter);
        File.VerifyPlace(
            [.. run.Record.Settings.InputPaths().Select(input => input.Path), .. images],
            workspace.Database
        );
    }

    public OutputFile File { get; }

    public LoadedPlugin Exporter { get; }

    public void Write(Measurement measurement, CancellationToken cancel)
    {
        void WriteTo(Stream stream) =>
            Exporter.Call(() => Exporter.As<IMeasurementExporter>().Export(measurement, stream, options));
        File.Write(WriteTo, "Choose another place for it.", cancel);
    }
}
