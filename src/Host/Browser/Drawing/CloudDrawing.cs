using HotPot.Host.Computing;

namespace HotPot.Host.Browser.Drawing;

/// <summary>The 3D points of a frame, in parallel projection.</summary>
internal static class CloudDrawing
{
    private const double Margin = 0.05;

    /// <param name="yaw">In degrees, as is the pitch.</param>
    public static void Draw(Pane pane, FrameFocus focus, double yaw, double pitch)
    {
        var frame = focus.Frame;
        var tilt = Mat3.FromRodrigues(new(double.DegreesToRadians(pitch), 0, 0));
        var turn = tilt * Mat3.FromRodrigues(new(0, double.DegreesToRadians(yaw), 0));
        Pixel Seen(PointMatch match) => new((turn * match.Position).X, (turn * match.Position).Y);
        int zoomed = focus.IsZoomed ? focus.ObjectOn(isLeft: true) : FrameFocus.None;
        bool IsShown(PointMatch match) => zoomed == FrameFocus.None || frame.Left.ObjectOf(match.Left) == zoomed;
        var points = frame.Points.Where(match => match.Position.IsFinite && IsShown(match)).ToList();

        var canvas = new BrailleCanvas(pane, WithoutStrays(points).Select(Seen), Margin);
        foreach (var match in points)
            canvas.Dot(Seen(match), Ink.Of(frame.ObjectOf(match)?.Track));
        if (focus.Match is { } selected)
            canvas.Label(Seen(selected), "+", Ink.Marked);
        canvas.Draw();
    }

    // A few wrong matches far away must not shrink the rest to a dot.
    private static List<PointMatch> WithoutStrays(List<PointMatch> points)
    {
        double depth = Numbers.Median(points.Select(match => match.Position.Z));
        double spread = Numbers.Median(points.Select(match => Math.Abs(match.Position.Z - depth)));
        return points.FindAll(match => Math.Abs(match.Position.Z - depth) <= 8 * spread + 0.3 * Math.Abs(depth));
    }
}
