namespace HotPot.Exporters.Cameras;

public sealed class CamerasExporter : IExporter
{
    public string Name => "toml";

    public string Description => CalibrationToml.Description;

    public IReadOnlyList<string> Extensions => [".toml"];

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options) =>
        CalibrationToml.Write(job.Run.Cameras, job.Run.Moves, output, job.WriteBeside);
}

public sealed class CalibrationExporter : ICalibrationExporter
{
    public string Name => "toml";

    public string Description => CalibrationToml.Description;

    public IReadOnlyList<string> Extensions => [".toml"];

    void ICalibrationExporter.Export(
        CalibrationResult result,
        Stream output,
        Action<string, Action<Stream>>? writeBeside
    ) => CalibrationToml.Write(result.Rig, result.Moves, output, writeBeside);
}
