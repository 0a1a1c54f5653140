namespace HotPot.Exporters.Tracks;

public sealed class TrajectoriesNpzExporter : IPositionsExporter
{
    public string Name => "trajectories-npz";

    public string Description => "The trajectories as arrays for NumPy";

    public IReadOnlyList<string> Extensions => [".trajectories.npz"];

    public IReadOnlyList<PluginOption> Options => SmoothingOptions.All;

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        using var table = new NpzTable();
        var frames = table.Wholes("frame");
        var times = table.Numbers("time");
        var tracks = table.Wholes("track");
        var ids = table.Wholes("landmark");
        var positions = table.Numbers("xyz", 3);
        var errors = table.Numbers("error");
        var statuses = table.Wholes("status");
        foreach (var frame in SmoothingOptions.Trajectories(job, options))
        {
            foreach (var point in frame.Points)
            {
                frames.AddWhole(frame.Frame);
                times.Add(frame.Time);
                tracks.AddWhole(point.Track);
                ids.AddWhole(table.CodeOf(point.Landmark));
                positions.Add(point.Position.X, point.Position.Y, point.Position.Z);
                errors.Add(point.Error);
                statuses.AddWhole((long)point.Status);
            }
        }

        table.WriteTo(output, job.Run.TrackNames);
    }
}
