namespace HotPot.Exporters.Tables;

public sealed class TransferExporter : IExporter
{
    private const int FramesAtOnce = 32;

    public string Name => "transfer";

    public string Description => "Every landmark of each matched object, placed in the other camera's image";

    public IReadOnlyList<string> Extensions => [".transfer.csv"];

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        using var rows = new CsvRows(
            output,
            "frame,from,object,point,source_x,source_y,target_object,target_x,target_y,matched_point,x,y,z,track"
        );
        var rig = job.Run.Rig;
        List<PlacedLandmark> Place(Side side) => LandmarkTransfer.Place(rig, side.Frame, side.Objects, side.IsLeft);
        foreach (var frames in job.Run.Frames().Chunk(FramesAtOnce))
        {
            var sides = frames.SelectMany(SidesOf).ToList();
            foreach (var (side, placed) in sides.Zip(sides.AsParallel().AsOrdered().Select(Place)))
                placed.ForEach(landmark => Write(rows, side, landmark));
        }
    }

    private static IEnumerable<Side> SidesOf(FrameResult frame)
    {
        foreach (var objects in frame.Objects)
        {
            yield return new(frame, objects, IsLeft: true);
            yield return new(frame, objects, IsLeft: false);
        }
    }

    private static void Write(CsvRows rows, Side side, PlacedLandmark landmark)
    {
        var (frame, objects, isLeft) = side;
        var left = frame.Left.Objects[objects.Left].Id;
        var right = frame.Right.Objects[objects.Right].Id;
        rows.Whole(frame.Frame).Name(Id.Parse(isLeft ? "left" : "right"));
        rows.Name(isLeft ? left : right).Name(landmark.Source.Id).Add(landmark.Source.Pixel);
        rows.Name(isLeft ? right : left).Add(landmark.Target).Name(landmark.Partner?.Id);
        rows.Add(landmark.Position).Whole(objects.Track);
        rows.End();
    }

    /// <summary>One of the two objects of a match, whose landmarks are placed in the other's image.</summary>
    private sealed record Side(FrameResult Frame, ObjectMatch Objects, bool IsLeft);
}
