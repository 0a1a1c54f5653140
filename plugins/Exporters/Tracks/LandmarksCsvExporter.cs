using HotPot.Exporters.Tables;

namespace HotPot.Exporters.Tracks;

public sealed class LandmarksCsvExporter : IPositionsExporter
{
    public string Name => "landmarks";

    public string Description => "A row for each 3D landmark of each track in each frame";

    public IReadOnlyList<string> Extensions => [".landmarks.csv"];

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        using var rows = new CsvRows(
            output,
            "frame,time,track,landmark,x,y,z,views,reprojection_error,confidence,track_name,error"
        );
        foreach (var own in TrackedLandmark.AllOf(job.Run))
        {
            rows.Whole(own.Frame).Add(own.Time).Whole(own.Track).Name(own.Landmark.Id).Add(own.Landmark.Position);
            rows.Whole(own.Views).Add(own.Landmark.ReprojectionError).Add(own.Landmark.Confidence);
            rows.TrackName(job.Run, own.Track).Error(own.Landmark.Error).End();
        }
    }
}
