namespace HotPot.Exporters.Tables;

public sealed class ObjectsCsvExporter : IPositionsExporter
{
    public string Name => "objects";

    public string Description => "A row for each object pair, with its track and 3D position";

    public IReadOnlyList<string> Extensions => [".objects.csv"];

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        using var rows = new CsvRows(
            output,
            "frame,left_object,right_object,cost,x,y,z,confidence,track,points,size,right_frame,time,track_name"
        );
        foreach (var frame in job.Run.Frames())
        {
            foreach (var match in frame.Objects)
            {
                rows.Whole(frame.Frame);
                rows.Name(frame.Left.Objects[match.Left].Id).Name(frame.Right.Objects[match.Right].Id);
                rows.Add(match.Cost).Add(match.Position).Add(match.Confidence);
                rows.Whole(match.Track).Whole(frame.PointsOf(match).Count()).Add(match.Size).Whole(frame.RightFrame);
                rows.Add(frame.Time).TrackName(job.Run, match.Track);
                rows.End();
            }
        }
    }
}
