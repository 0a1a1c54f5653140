namespace HotPot.Exporters;

/// <summary>The CSV's columns as arrays.</summary>
public sealed class NpzExporter : IPositionsExporter
{
    private static readonly string[] IdNames = ["left_object", "left_point", "right_object", "right_point"];

    public string Name => "npz";

    public string Description => "Arrays for NumPy, with a row for each point pair";

    public IReadOnlyList<string> Extensions => [".npz"];

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        using var table = new NpzTable();
        var frames = table.Wholes("frame");
        var tracks = table.Wholes("track");
        var rightFrames = table.Wholes("right_frame");
        var times = table.Numbers("time");
        var ids = Array.ConvertAll(IdNames, table.Wholes);
        var costs = table.Numbers("cost");
        var confidences = table.Numbers("confidence");
        var reprojectionErrors = table.Numbers("reprojection_error");
        var positions = table.Numbers("xyz", 3);
        var lefts = table.Numbers("left_xy", 2);
        var rights = table.Numbers("right_xy", 2);
        var errors = table.Numbers("error");
        foreach (var frame in job.Run.Frames())
        {
            foreach (var match in frame.Points)
            {
                var (leftObject, leftPoint, rightObject, rightPoint) = frame.IdsOf(match);
                foreach (var (column, id) in ids.Zip([leftObject, leftPoint, rightObject, rightPoint]))
                    column.AddWhole(table.CodeOf(id));
                frames.AddWhole(frame.Frame);
                rightFrames.AddWhole(frame.RightFrame);
                tracks.AddWhole(frame.ObjectOf(match)?.Track ?? -1L);
                times.Add(frame.Time);
                costs.Add(match.Cost);
                confidences.Add(match.Confidence);
                errors.Add(match.Error);
                reprojectionErrors.Add(match.ReprojectionError);
                positions.Add(match.Position.X, match.Position.Y, match.Position.Z);
                lefts.Add(frame.Left[match.Left].X, frame.Left[match.Left].Y);
                rights.Add(frame.Right[match.Right].X, frame.Right[match.Right].Y);
            }
        }

        table.WriteTo(output, job.Run.TrackNames);
    }
}
