namespace HotPot.Host.Output;

/// <summary>The summary of a measurement, for people and for programs.</summary>
internal static class MeasurementText
{
    private const int MostTracks = 12;

    public static string Summary(Measurement measurement)
    {
        var tracks = measurement.Summaries.GroupBy(summary => summary.Track).ToList();
        string title =
            $"Run {measurement.Run.Id}: surface temperatures in °C "
            + $"of {Text.Count(tracks.Count, "track")} in {Text.Count(measurement.Frames, "frame")}";
        var table = new Table(title, "Track", "Region", "Mean", "SD", "Mean of max", "Frames read");
        var longest = tracks.OrderByDescending(track => track.Max(summary => summary.Frames)).Take(MostTracks);
        foreach (var track in longest.OrderBy(track => track.Key))
        {
            foreach (var (k, own) in track.Index())
                table.Add(
                    k == 0 ? $"{own.Track} {measurement.Run.TrackNames.GetValueOrDefault(own.Track)}".TrimEnd() : "",
                    own.Region,
                    Celsius(own.Mean),
                    Celsius(own.Deviation),
                    Celsius(own.MeanOfMax),
                    $"{own.Read:N0} of {own.Frames:N0}"
                );
        }

        string more =
            tracks.Count > MostTracks
                ? $"\nThese are the {MostTracks} longest tracks; --out NAME.summary.csv has all."
                : "";
        return table + more;
    }

    public static JsonMap ToJson(Measurement measurement) =>
        new()
        {
            ["run"] = measurement.Run.Id,
            ["frames"] = measurement.Frames,
            ["failed_frames"] = measurement.FailedFrames,
            ["track_names"] = measurement.Run.TrackNames.ToDictionary(entry => $"{entry.Key}", entry => entry.Value),
            ["summaries"] = measurement.Summaries.Select(ToJson),
        };

    private static string Celsius(double value) => double.IsNaN(value) ? "-" : $"{value:0.00}";

    private static JsonMap ToJson(RegionSummary summary) =>
        new()
        {
            ["track"] = summary.Track,
            ["region"] = summary.Region,
            ["frames"] = summary.Frames,
            ["frames_read"] = summary.Read,
            ["mean"] = summary.Mean,
            ["sd"] = summary.Deviation,
            ["mean_of_max"] = summary.MeanOfMax,
        };
}
