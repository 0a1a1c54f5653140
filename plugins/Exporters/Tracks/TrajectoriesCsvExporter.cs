using HotPot.Exporters.Tables;

namespace HotPot.Exporters.Tracks;

public sealed class TrajectoriesCsvExporter : IPositionsExporter
{
    public string Name => "trajectories";

    public string Description => "The 3D landmarks by track, without outliers, with short gaps filled, and smoothed";

    public IReadOnlyList<string> Extensions => [".trajectories.csv"];

    public IReadOnlyList<PluginOption> Options => SmoothingOptions.All;

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        string[] statuses = Array.ConvertAll(Enum.GetNames<TrajectoryStatus>(), name => name.ToLowerInvariant());
        using var rows = new CsvRows(output, "frame,time,track,landmark,x,y,z,error,status,track_name");
        foreach (var frame in SmoothingOptions.Trajectories(job, options))
        {
            foreach (var point in frame.Points)
            {
                rows.Whole(frame.Frame).Add(frame.Time).Whole(point.Track).Name(point.Landmark).Add(point.Position);
                rows.Error(point.Error).Text(statuses[(int)point.Status]).TrackName(job.Run, point.Track).End();
            }
        }
    }
}
