namespace HotPot.Exporters.Tracks;

public sealed class LandmarksNpzExporter : IPositionsExporter
{
    public string Name => "landmarks-npz";

    public string Description => "Arrays for NumPy, with a row for each 3D landmark of each track in each frame";

    public IReadOnlyList<string> Extensions => [".landmarks.npz"];

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        using var table = new NpzTable();
        var frames = table.Wholes("frame");
        var times = table.Numbers("time");
        var tracks = table.Wholes("track");
        var ids = table.Wholes("landmark");
        var positions = table.Numbers("xyz", 3);
        var views = table.Wholes("views");
        var reprojectionErrors = table.Numbers("reprojection_error");
        var confidences = table.Numbers("confidence");
        var errors = table.Numbers("error");
        foreach (var own in TrackedLandmark.AllOf(job.Run))
        {
            var landmark = own.Landmark;
            frames.AddWhole(own.Frame);
            times.Add(own.Time);
            tracks.AddWhole(own.Track);
            ids.AddWhole(table.CodeOf(landmark.Id));
            positions.Add(landmark.Position.X, landmark.Position.Y, landmark.Position.Z);
            views.AddWhole(own.Views);
            reprojectionErrors.Add(landmark.ReprojectionError);
            confidences.Add(landmark.Confidence);
            errors.Add(landmark.Error);
        }

        table.WriteTo(output, job.Run.TrackNames);
    }
}
