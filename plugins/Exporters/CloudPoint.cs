namespace HotPot.Exporters;

/// <summary>A triangulated point in the world of its run.</summary>
internal readonly record struct CloudPoint(Vec3 Position, int? Track, double Confidence)
{
    public static IEnumerable<CloudPoint> Of(FrameResult frame)
    {
        var points = frame
            .Landmarks()
            .Select(own => new CloudPoint(own.Landmark.Position, own.Track, own.Landmark.Confidence));
        return points.Where(point => point.Position.IsFinite);
    }

    public static string FrameOf(Run run) => run.Rig.Left.Pose is null ? "left camera" : "world";
}
