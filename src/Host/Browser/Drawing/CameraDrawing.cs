namespace HotPot.Host.Browser.Drawing;

/// <summary>One camera's image in the frame view.</summary>
internal static class CameraDrawing
{
    private const double Margin = 0.08;

    /// <summary>The whole image, or the zoomed object, or all landmarks where the image's size is not known.</summary>
    public static BrailleCanvas CanvasOf(Pane pane, FrameFocus focus, bool isLeft)
    {
        var view = focus.View(isLeft);
        if (!focus.IsZoomed && view.Camera.Size is var (width, height))
            return new(pane, [default, new(width, height)], margin: 0);
        int zoomed = focus.IsZoomed ? focus.ObjectOn(isLeft) : FrameFocus.None;
        var (start, count) = zoomed == FrameFocus.None ? new(0, view.Count) : view.PointsOf(zoomed);
        return new(pane, Enumerable.Range(start, count).Select(k => view[k].Pixel), Margin);
    }

    public static void Draw(Pane pane, FrameFocus focus, bool isLeft)
    {
        var view = focus.View(isLeft);
        var canvas = CanvasOf(pane, focus, isLeft);
        if (view.Camera.Size is var (width, height))
            canvas.Line([default, new(width, 0), new(width, height), new(0, height), default], Ink.Dim, dotsApart: 4);
        if (focus.Point is { } from && from.IsLeft != isLeft)
        {
            var rig = isLeft ? focus.Rig.Swapped() : focus.Rig;
            canvas.Line(rig.EpipolarCurve(focus.View(from.IsLeft)[from.Index].Pixel), Ink.Bold);
        }

        for (int index = 0; index < view.Objects.Count; index++)
            DrawObject(canvas, focus, isLeft, index);
        if (focus.Point is { } own && own.IsLeft == isLeft)
            canvas.Label(view[own.Index].Pixel, "+", Ink.Marked);
        else if (focus.Match is { } match)
            canvas.Label(view[FrameFocus.IndexOn(match, isLeft)].Pixel, "+", Ink.Marked);
        canvas.Draw();
        if (view.Count == 0)
            pane.Write(1, pane.Lines / 2, "Nothing detected", Ink.Dim);
    }

    private static void DrawObject(BrailleCanvas canvas, FrameFocus focus, bool isLeft, int index)
    {
        var set = focus.View(isLeft).Objects[index];
        int? track = focus.TrackOf(isLeft, index);
        var points = set.Points.ToArray();
        foreach (var point in points)
            canvas.Dot(point.Pixel, Ink.Of(track));
        var top = new Pixel(points.Average(point => point.X), points.Min(point => point.Y));
        string who = track is { } number ? focus.TrackNames.GetValueOrDefault(number, $"T{number}") : "-";
        string label = $"{set.Id}:{who}";
        canvas.Label(top, label, focus.ObjectOn(isLeft) == index ? Ink.Marked : Ink.Of(track), linesAbove: 1);
    }
}
