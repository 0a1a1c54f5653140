namespace HotPot.Host.Output;

internal static class TrackText
{
    public static string List(Run run)
    {
        var table = new Table("", "TRACK", "FRAMES", "FIRST", "LAST", "GAPS", "NAME");
        foreach (var (track, name, frames, stretches) in run.Tracks)
            table.Add(track, frames, stretches[0].First, stretches[^1].Last, stretches.Count - 1, name);
        return table.ToString();
    }

    public static JsonMap ToJson(TrackSummary track) =>
        new()
        {
            ["track"] = track.Track,
            ["name"] = track.Name,
            ["frames"] = track.Frames,
            ["stretches"] = track.Stretches.Select(stretch => new[] { stretch.First, stretch.Last }),
        };
}
