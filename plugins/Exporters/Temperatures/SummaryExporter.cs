using HotPot.Exporters.Tables;

namespace HotPot.Exporters.Temperatures;

public sealed class SummaryExporter : IMeasurementExporter
{
    private const int Decimals = 4;

    public string Name => "summary";

    public string Description => "A row for each region of each track, over the whole recording";

    public IReadOnlyList<string> Extensions => [".summary.csv"];

    public void Export(Measurement measurement, Stream output, OptionValues options)
    {
        using var rows = new CsvRows(output, "track,region,mean,sd,mean_of_max,frames_read,frames,track_name");
        foreach (var own in measurement.Summaries)
        {
            rows.Whole(own.Track).Text(own.Region);
            rows.Add(own.Mean, Decimals).Add(own.Deviation, Decimals).Add(own.MeanOfMax, Decimals);
            rows.Whole(own.Read).Whole(own.Frames);
            rows.TrackName(measurement.Run, own.Track).End();
        }
    }
}
