namespace HotPot.Exporters.Tables;

public sealed class TransferExporter : IPositionsExporter
{
    public string Name => "transfer";

    public string Description => "Every landmark of each tracked object, placed in the other camera's image";

    public IReadOnlyList<string> Extensions => [".transfer.csv"];

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        using var rows = new CsvRows(
            output,
            "frame,from,object,point,source_x,source_y,target_object,target_x,target_y,matched_point,x,y,z,track,"
                + "right_frame,time,error,visibility,estimated,track_name"
        );
        foreach (var frame in job.Placed)
        {
            foreach (var placed in frame.Objects)
            {
                foreach (var landmark in placed.Landmarks)
                    Write(rows, job.Run, frame, placed, landmark);
            }
        }
    }

    private static void Write(CsvRows rows, Run run, PlacedFrame frame, PlacedObject placed, PlacedLandmark landmark)
    {
        rows.Whole(frame.Frame).Text(placed.IsFromLeft ? "left" : "right");
        rows.Name(placed.Source).Name(landmark.Source.Id).Add(landmark.Source.Pixel);
        rows.Name(placed.Target).Add(landmark.Target).Name(landmark.Partner);
        rows.Add(landmark.Position).Whole(placed.Track).Whole(frame.RightFrame).Add(frame.Time);
        rows.Add(landmark.Error, decimals: 3).Text(WordFor(landmark.Visibility)).Whole(placed.IsEstimated ? 1 : 0);
        rows.TrackName(run, placed.Track).End();
    }

    private static string WordFor(LandmarkVisibility visibility) =>
        visibility switch
        {
            LandmarkVisibility.Visible => "visible",
            LandmarkVisibility.FacesAway => "faces-away",
            LandmarkVisibility.Covered => "covered",
            _ => "outside",
        };
}
