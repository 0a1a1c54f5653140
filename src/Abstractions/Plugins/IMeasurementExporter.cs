namespace HotPot;

/// <summary>Writes what <c>hotpot measure</c> has read to a file.</summary>
public interface IMeasurementExporter : IPlugin
{
    /// <inheritdoc cref="IExporter.Extensions"/>
    IReadOnlyList<string> Extensions { get; }

    /// <inheritdoc cref="IExporter.Export"/>
    void Export(Measurement measurement, Stream output, OptionValues options);
}
