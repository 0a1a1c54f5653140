namespace HotPot.Exporters;

/// <summary>A triangulated point in the world of its run.</summary>
internal readonly record struct CloudPoint(Vec3 Position, int? Track, double Confidence)
{
    /// <summary>Two cameras may also have point pairs that belong to no pair of objects.</summary>
    public static IEnumerable<CloudPoint> Of(FrameResult frame)
    {
        var toWorld = (frame.Left.Camera.Pose ?? Pose.Identity).Inverse();
        var points =
            frame.Views.Count > 2
                ? frame.Groups.SelectMany(
                    group => group.Landmarks,
                    (group, own) => new CloudPoint(own.Position, group.Track, own.Confidence)
                )
                : frame.Points.Select(match => new CloudPoint(
                    toWorld.Apply(match.Position),
                    frame.ObjectOf(match)?.Track,
                    match.Confidence
                ));
        return points.Where(point => point.Position.IsFinite);
    }

    public static string FrameOf(Run run) => run.Rig.Left.Pose is null ? "left camera" : "world";
}
