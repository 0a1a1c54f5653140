namespace HotPot.Host.Browser.Drawing;

/// <summary>The 3D points of a frame, in parallel projection.</summary>
internal static class CloudDrawing
{
    private const double Margin = 0.05;

    /// <param name="yaw">In degrees, as is the pitch.</param>
    public static void Draw(Pane pane, FrameFocus focus, double yaw, double pitch)
    {
        var tilt = Mat3.FromRodrigues(new(double.DegreesToRadians(pitch), 0, 0));
        var turn = tilt * Mat3.FromRodrigues(new(0, double.DegreesToRadians(yaw), 0));
        Pixel Seen(Vec3 position) => new((turn * position).X, (turn * position).Y);
        var all = PointsOf(focus.Frame).Where(point => point.Position.IsFinite);
        var points = all.Where(point => !focus.IsZoomed || focus.Track is null || point.Track == focus.Track).ToList();

        var canvas = new BrailleCanvas(
            pane,
            WithoutStrays(points.ConvertAll(point => point.Position)).Select(Seen),
            Margin
        );
        foreach (var (position, track) in points)
            canvas.Dot(Seen(position), Ink.Of(track));
        if (focus.Match is { } selected)
            canvas.Label(Seen(selected.Position), "+", Ink.Marked);
        canvas.Draw();
    }

    // In the left camera's frame.
    private static IEnumerable<(Vec3 Position, int? Track)> PointsOf(FrameResult frame)
    {
        var toLeft = frame.Left.Camera.Pose ?? Pose.Identity;
        return frame.Landmarks().Select(own => (toLeft.Apply(own.Landmark.Position), own.Track));
    }

    // A few wrong matches far away must not shrink the rest to a dot.
    private static List<Vec3> WithoutStrays(List<Vec3> points)
    {
        double depth = Robust.Median(points.Select(point => point.Z));
        double spread = Robust.Median(points.Select(point => Math.Abs(point.Z - depth)));
        return points.FindAll(point => Math.Abs(point.Z - depth) <= 8 * spread + 0.3 * Math.Abs(depth));
    }
}
