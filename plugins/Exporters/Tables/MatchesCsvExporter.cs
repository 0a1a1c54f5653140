namespace HotPot.Exporters.Tables;

public sealed class MatchesCsvExporter : IPositionsExporter
{
    public string Name => "csv";

    public string Description => "A row for each point pair, with its 3D position";

    public IReadOnlyList<string> Extensions => [".csv"];

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        using var rows = new CsvRows(
            output,
            "frame,left_object,left_point,right_object,right_point,cost,x,y,z,"
                + "confidence,track,reprojection_error,right_frame,time,track_name,error"
        );
        foreach (var frame in job.Run.Frames())
        {
            foreach (var match in frame.Points)
            {
                var ids = frame.IdsOf(match);
                int? track = frame.ObjectOf(match)?.Track;
                rows.Whole(frame.Frame);
                rows.Name(ids.LeftObject).Name(ids.LeftPoint).Name(ids.RightObject).Name(ids.RightPoint);
                rows.Add(match.Cost).Add(match.Position).Add(match.Confidence);
                rows.Whole(track).Add(match.ReprojectionError).Whole(frame.RightFrame);
                rows.Add(frame.Time).TrackName(job.Run, track).Error(match.Error);
                rows.End();
            }
        }
    }
}
