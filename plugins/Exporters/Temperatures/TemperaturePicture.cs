using HotPot.Exporters.Pictures;

namespace HotPot.Exporters.Temperatures;

public sealed class TemperaturePicture : IMeasurementExporter
{
    private static readonly PluginOption<int> Tracks = PluginOption.Whole(
        "tracks",
        "How many of the longest tracks to draw",
        6,
        1,
        50
    );

    public string Name => "png";

    public string Description => "The regions in one image, and each track's temperatures over time";

    public IReadOnlyList<string> Extensions => [".png"];

    public IReadOnlyList<PluginOption> Options => [Tracks];

    public void Export(Measurement measurement, Stream output, OptionValues options)
    {
        var figures = new TemperatureFigures(measurement);
        var overTime = figures.OverTime(figures.Longest(options.Get(Tracks)));
        Figure.WritePng([.. overTime.Prepend(figures.Regions()).OfType<Figure>()], output, width: 1200);
    }
}
