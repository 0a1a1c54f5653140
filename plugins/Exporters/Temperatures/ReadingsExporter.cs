using HotPot.Exporters.Tables;

namespace HotPot.Exporters.Temperatures;

public sealed class ReadingsExporter : IMeasurementExporter
{
    private const int Decimals = 4;

    public string Name => "csv";

    public string Description => "A row for each region of each tracked object in each frame, in °C";

    public IReadOnlyList<string> Extensions => [".csv"];

    public void Export(Measurement measurement, Stream output, OptionValues options)
    {
        using var rows = new CsvRows(
            output,
            "frame,right_frame,time,track,region,mean,max,min,"
                + "pixels,place_error,mean_error,status,estimated,left_object,track_name"
        );
        foreach (var reading in measurement.Readings)
        {
            rows.Whole(reading.Frame).Whole(reading.RightFrame).Add(reading.Time);
            rows.Whole(reading.Track).Text(reading.Region);
            rows.Add(reading.Mean, Decimals).Add(reading.Max, Decimals).Add(reading.Min, Decimals);
            rows.Whole(reading.Pixels);
            rows.Add(reading.PlaceError, Decimals).Add(reading.MeanError, Decimals).Text(reading.Status);
            rows.Whole(reading.IsEstimated ? 1 : 0).Name(reading.LeftObject);
            rows.TrackName(measurement.Run, reading.Track).End();
        }
    }
}
