namespace HotPot;

/// <summary>Writes what <c>hotpot calibrate</c> has found to a file.</summary>
internal interface ICalibrationExporter : IPlugin
{
    /// <inheritdoc cref="IExporter.Extensions"/>
    IReadOnlyList<string> Extensions { get; }

    /// <param name="writeBeside">As <see cref="ExportJob.WriteBeside"/>.</param>
    void Export(CalibrationResult result, Stream output, Action<string, Action<Stream>>? writeBeside);
}
