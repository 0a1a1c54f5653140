using HotPot.Exporters.Tracks;

namespace HotPot.Exporters.Markers;

/// <summary>Writes the formats that hold one individual: the longest track, and beside it a file for each.</summary>
internal sealed class MarkerFiles : IDisposable
{
    private static readonly PluginOption<double?> Track = PluginOption.OptionalNumber("track", "Only this track", 0);

    private readonly ExportJob job;
    private readonly TrackSpool spool;
    private readonly int? asked;

    public MarkerFiles(ExportJob job, OptionValues options)
    {
        this.job = job;
        asked = (int?)options.Get(Track);
        if (job.Run.Tracks.Count == 0)
            throw new InputException($"run {job.Run.Id} has no tracks", "`hotpot check` looks for the cause.");
        spool = new(SmoothingOptions.Trajectories(job, options));
    }

    public static IReadOnlyList<PluginOption> Options => [Track, .. SmoothingOptions.All];

    public void Write(Stream output, Action<Stream, MarkerTable> write)
    {
        int chosen = asked ?? spool.Tracks.OrderByDescending(track => track.Value.Rows.Count).FirstOrDefault().Key;
        if (!spool.Tracks.ContainsKey(chosen))
            throw new InputException(
                $"run {job.Run.Id} has no track {chosen} with positions",
                $"`hotpot tracks list {job.Run.Id}` shows their numbers."
            );
        write(output, new(job.Run, spool, chosen));
        if (asked is not null || spool.Tracks.Count == 1)
            return;
        foreach (var table in spool.Tracks.Keys.Select(track => new MarkerTable(job.Run, spool, track)))
            job.WriteBeside?.Invoke($"_{table.Suffix}", stream => write(stream, table));
    }

    public void Dispose() => spool.Dispose();
}
