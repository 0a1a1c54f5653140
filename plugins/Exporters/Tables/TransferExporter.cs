namespace HotPot.Exporters;

public sealed class TransferExporter : IExporter
{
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
        foreach (var frames in job.Run.Frames().Chunk(32))
        {
            var sides = frames
                .SelectMany(frame =>
                    frame.Objects.SelectMany(objects =>
                        ((bool[])[true, false]).Select(fromLeft => (frame, objects, fromLeft))
                    )
                )
                .ToList();
            foreach (
                var ((frame, objects, fromLeft), placed) in sides
                    .AsParallel()
                    .AsOrdered()
                    .Select(side => (side, LandmarkTransfer.Place(rig, side.frame, side.objects, side.fromLeft)))
            )
            {
                var left = frame.Left.Objects[objects.Left].Id;
                var right = frame.Right.Objects[objects.Right].Id;
                foreach (var (source, target, position, partner) in placed)
                {
                    rows.Whole(frame.Frame)
                        .Name(Id.Parse(fromLeft ? "left" : "right"))
                        .Name(fromLeft ? left : right)
                        .Name(source.Id)
                        .Add(source.Pixel)
                        .Name(fromLeft ? right : left)
                        .Add(target)
                        .Name(partner?.Id)
                        .Add(position)
                        .Whole(objects.Track)
                        .End();
                }
            }
        }
    }
}
