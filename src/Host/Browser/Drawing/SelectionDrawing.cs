namespace HotPot.Host.Browser.Drawing;

/// <summary>The figures of what is selected in a frame, or of the frame.</summary>
internal static class SelectionDrawing
{
    public static void Draw(Pane pane, FrameFocus focus)
    {
        var lines = Lines(focus, Math.Max(1, pane.Columns));
        TextScreen.Draw(pane, string.Join('\n', lines.Take(pane.Lines)), top: 0);
    }

    private static IEnumerable<string> Lines(FrameFocus focus, int width)
    {
        var frame = focus.Frame;
        if (frame.Failure is { } reason)
            return $"Failed: {reason}".Chunk(width).Select(part => new string(part));
        if (focus.Match is { } match)
            return OfPoints(focus, match);
        if (focus.Point is var (isLeft, index))
            return [Named(focus, isLeft, index), "has no partner"];
        if (frame.Objects.Where(objects => objects.Left == focus.ObjectOn(isLeft: true)).ToList() is [var pair])
            return OfObjects(frame, pair);
        if (focus.HasObject)
            return ["This object", "has no partner"];
        return
        [
            Text.Count(frame.Objects.Count, "object match"),
            Text.Count(frame.Points.Count, "point match"),
            "",
            "Tab: an object",
            "↑↓ or click: a point",
        ];
    }

    private static string[] OfPoints(FrameFocus focus, PointMatch match) =>
        [
            Named(focus, isLeft: true, match.Left),
            Named(focus, isLeft: false, match.Right),
            .. Figures(focus.Frame, match.Cost, match.Confidence, match.Position),
            $"error {match.ReprojectionError:F2} px",
        ];

    private static string[] OfObjects(FrameResult frame, ObjectMatch pair) =>
        [
            $"track {pair.Track}: {frame.Left.Objects[pair.Left].Id} ↔ {frame.Right.Objects[pair.Right].Id}",
            Text.Count(frame.PointsOf(pair).Count(), "point"),
            .. Figures(frame, pair.Cost, pair.Confidence, pair.Position),
        ];

    // A pair's position is in the left camera's frame, and is shown as the tables of all cameras have it.
    private static string[] Figures(FrameResult frame, double cost, double confidence, Vec3 position)
    {
        var pose = frame.Left.Camera.Pose;
        var at = pose?.Inverse().Apply(position) ?? position;
        return
        [
            $"cost {Text.Number(cost)}",
            $"confidence {confidence:F2}",
            $"x {Text.Number(at.X)} y {Text.Number(at.Y)}",
            $"z {Text.Number(at.Z)} ({(pose is null ? "left camera" : "world")})",
        ];
    }

    private static string Named(FrameFocus focus, bool isLeft, int point)
    {
        var view = focus.View(isLeft);
        return $"{(isLeft ? "left " : "right")} {view.Objects[view.ObjectOf(point)].Id}, point {view[point].Id}";
    }
}
