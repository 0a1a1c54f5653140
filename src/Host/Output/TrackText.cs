using HotPot.Host.Store;

namespace HotPot.Host.Output;

internal static class TrackText
{
    public static string List(StoredRun run)
    {
        var table = new Table("", "TRACK", "FRAMES", "FIRST", "LAST", "GAPS", "NAME");
        foreach (var (track, name, frames, stretches) in run.Tracks)
            table.Add(track, frames, stretches[0].First, stretches[^1].Last, stretches.Count - 1, name);
        return run.Doubts.Any() ? $"{table}\n{InDoubt(run)}" : table.ToString();
    }

    /// <summary>What the summary says of the tracks, beyond their number.</summary>
    public static IEnumerable<string> Remarks(StoredRun run)
    {
        if (run.AreStills)
            yield return $"The frames are unrelated, so nothing is tracked or smoothed. "
                + $"{KnownSettings.Individuals} follows them anyway.";
        if (run.Doubts.Any())
            yield return InDoubt(run);
        if (run.Record.Settings[KnownSettings.Individuals] is not { } individuals)
            yield break;
        int strays = run.TrackLayer.Frames.Sum(tracks => tracks.AsSpan().Count(TrackLayer.Nobody));
        if (strays > 0)
            yield return $"Left out: {Text.Count(strays, "match")} beyond {KnownSettings.Individuals} {individuals}.";
    }

    public static string Doubts(StoredRun run)
    {
        var table = new Table("", "FRAME", "TRACK", "DOUBT");
        foreach (var (frame, track, other) in run.Doubts)
            table.Add(
                $"{frame}",
                track,
                other is null ? "may be someone else from here on" : $"may be exchanged with track {other}"
            );
        return table.Rows.Count > 0 ? table.ToString() : "No moment is listed as doubtful.";
    }

    public static JsonMap ToJson(Doubt doubt) =>
        new()
        {
            ["frame"] = doubt.Frame,
            ["track"] = doubt.Track,
            ["other"] = doubt.Other,
        };

    public static JsonMap ToJson(TrackSummary track) =>
        new()
        {
            ["track"] = track.Track,
            ["name"] = track.Name,
            ["frames"] = track.Frames,
            ["stretches"] = track.Stretches.Select(stretch => new[] { stretch.First, stretch.Last }),
        };

    private static string InDoubt(StoredRun run) =>
        $"Identity is in doubt at {Text.Count(run.Doubts.Count(), "moment")}; "
        + $"`hotpot tracks doubts {run.Id}` lists them.";
}
