using HotPot.Exporters.Report;

namespace HotPot.Exporters.Temperatures;

public sealed class TemperatureReport : IMeasurementExporter
{
    private static readonly PluginOption<int> Tracks = PluginOption.Whole(
        "tracks",
        "How many of the longest tracks to show",
        30,
        1,
        1000
    );

    public string Name => "html";

    public string Description => "A self-contained page with each track's summary and temperatures over time";

    public IReadOnlyList<string> Extensions => [".html", ".htm"];

    public IReadOnlyList<PluginOption> Options => [Tracks];

    public void Export(Measurement measurement, Stream output, OptionValues options)
    {
        var run = measurement.Run;
        var figures = new TemperatureFigures(measurement);
        var tracks = figures.Longest(options.Get(Tracks));
        int all = measurement.Summaries.DistinctBy(own => own.Track).Count();
        using var page = new Page(output, "HotPot: temperatures of " + (run.Name == "" ? $"run {run.Id}" : run.Name));
        page.Paragraph(
            "These are surface temperatures as the camera reports them, not body temperatures, and no diagnosis."
        );
        page.Paragraph(
            $"Frames: {measurement.Frames:N0}, of which {measurement.FailedFrames:N0} without an image. "
                + $"Tracks: {all:N0}, of which {tracks.Count:N0} are shown."
        );
        if (figures.Regions() is { } regions)
            page.Picture(regions);
        foreach (var (track, figure) in tracks.Zip(figures.OverTime(tracks)))
        {
            page.Heading(measurement.Run.TrackNames.GetValueOrDefault(track, $"Track {track}"));
            page.Drawing(figure);
            var rows = measurement.Summaries.Where(own => own.Track == track).Select(Row);
            page.Table(["Region", "Mean (°C)", "SD", "Mean of max", "Frames read"], rows);
        }
    }

    private static string[] Row(RegionSummary own) =>
        [
            own.Region,
            Celsius(own.Mean),
            Celsius(own.Deviation),
            Celsius(own.MeanOfMax),
            $"{own.Read:N0} of {own.Frames:N0}",
        ];

    private static string Celsius(double value) => double.IsNaN(value) ? "–" : $"{value:0.00}";
}
