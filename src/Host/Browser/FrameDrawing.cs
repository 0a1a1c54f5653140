using HotPot.Host.Output;

namespace HotPot.Host.Browser;

/// <summary>The panes of the frame view.</summary>
internal static class FrameDrawing
{
    /// <summary>The whole image, or the zoomed object, or all landmarks where the image's size is not known.</summary>
    public static BrailleCanvas CanvasOf(Pane pane, FrameFocus focus, bool isLeft)
    {
        var view = focus.View(isLeft);
        if (!focus.IsZoomed && view.Camera.Size is var (width, height))
            return new(pane, [default, new(width, height)], 0);
        var (start, count) =
            focus.IsZoomed && focus.ObjectOn(isLeft) is >= 0 and var chosen
                ? view.PointsOf(chosen)
                : new(0, view.Count);
        return new(pane, Enumerable.Range(start, count).Select(k => view[k].Pixel), 0.08);
    }

    public static void Camera(Pane pane, FrameFocus focus, bool isLeft)
    {
        var view = focus.View(isLeft);
        var canvas = CanvasOf(pane, focus, isLeft);
        if (view.Camera.Size is var (width, height))
            canvas.Line([default, new(width, 0), new(width, height), new(0, height), default], Ink.Dim, dotsApart: 4);
        if (focus.Point is { } from && from.IsLeft != isLeft)
            canvas.Line(
                (isLeft ? focus.Rig.Swapped() : focus.Rig).EpipolarCurve(focus.View(!isLeft)[from.Index].Pixel),
                Ink.Bold
            );
        foreach (var (index, set) in view.Objects.Index())
        {
            int? track = focus.TrackOf(isLeft, index);
            var points = set.Points.ToArray();
            foreach (var point in points)
                canvas.Dot(point.Pixel, Ink.Of(track));
            canvas.Label(
                new(points.Average(point => point.X), points.Min(point => point.Y)),
                track is null ? $"{set.Id}:-" : $"{set.Id}:T{track}",
                focus.ObjectOn(isLeft) == index ? Ink.Marked : Ink.Of(track),
                linesAbove: 1
            );
        }

        if (focus.Point is { } own && own.IsLeft == isLeft)
            canvas.Label(view[own.Index].Pixel, "+", Ink.Marked);
        else if (focus.Match is { } match)
            canvas.Label(view[isLeft ? match.Left : match.Right].Pixel, "+", Ink.Marked);
        canvas.Draw();
        if (view.Count == 0)
            pane.Write(1, pane.Lines / 2, "Nothing detected", Ink.Dim);
    }

    /// <summary>Left objects down, right ones across. A large matrix scrolls to the selected object.</summary>
    public static void Costs(Pane pane, FrameFocus focus)
    {
        const int LabelWidth = 3;
        const int CellWidth = 7;
        var frame = focus.Frame;
        int rows = frame.Left.Objects.Count;
        int columns = frame.Right.Objects.Count;
        int fitting = Math.Max(1, (pane.Columns - LabelWidth) / CellWidth);
        int top = Math.Max(0, focus.ObjectOn(isLeft: true) - pane.Lines + 2);
        int first = Math.Max(0, focus.ObjectOn(isLeft: false) - fitting + 1);
        static string Short(double cost) =>
            !double.IsFinite(cost) ? "inf"
            : cost >= 9999.5 || cost is > 0 and < 0.001 ? $"{cost:0e0}"
            : cost >= 99.5 ? $"{cost:0}"
            : cost >= 1 ? $"{cost:0.0}"
            : $"{cost:.000}";
        static string Fit(Id id, int width) => $"{id}"[..Math.Min(width, $"{id}".Length)];
        for (int b = first; b < Math.Min(columns, first + fitting); b++)
        {
            int column = LabelWidth + CellWidth * (b - first);
            pane.Write(column, 0, $"{Fit(frame.Right.Objects[b].Id, CellWidth - 2), CellWidth - 1}", Ink.Bold);
            for (int a = top; a < rows; a++)
            {
                pane.Write(0, 1 + a - top, Fit(frame.Left.Objects[a].Id, LabelWidth), Ink.Bold);
                var chosen = frame.Objects.Where(match => match.Left == a && match.Right == b).ToList();
                string text =
                    chosen is [var match] ? $"[{Short(match.Cost)}]"
                    : frame.ObjectCosts.Count == 0 ? "· "
                    : frame.ObjectCosts[a * columns + b] is var (cost, isBound)
                        ? $"{(isBound ? "≥" : "")}{Short(cost)} "
                    : "";
                pane.Write(column, 1 + a - top, $"{text, CellWidth}", Ink.Of(chosen is [var pair] ? pair.Track : null));
            }
        }
    }

    public static void Details(Pane pane, FrameFocus focus)
    {
        var frame = focus.Frame;
        static string[] Place(Vec3 at) => [$"x {Text.Number(at.X)} y {Text.Number(at.Y)}", $"z {Text.Number(at.Z)}"];
        string Named(bool isLeft, int point) =>
            $"{(isLeft ? "left " : "right")} {focus.View(isLeft).Objects[focus.View(isLeft).ObjectOf(point)].Id}, point {focus.View(isLeft)[point].Id}";
        string[] lines =
            frame.Failure is { } reason
                ? [.. $"Failed: {reason}".Chunk(Math.Max(1, pane.Columns)).Select(part => new string(part))]
            : focus.Match is { } match
                ?
                [
                    Named(true, match.Left),
                    Named(false, match.Right),
                    $"cost {Text.Number(match.Cost)}",
                    $"confidence {match.Confidence:F2}",
                    .. Place(match.Position),
                    $"error {match.ReprojectionError:F2} px",
                ]
            : focus.Point is var (side, index) ? [Named(side, index), "has no partner"]
            : frame.Objects.Where(objects => objects.Left == focus.ObjectOn(isLeft: true)).ToList() is [var pair]
                ?
                [
                    $"track {pair.Track}: {frame.Left.Objects[pair.Left].Id} ↔ {frame.Right.Objects[pair.Right].Id}",
                    Text.Count(frame.PointsOf(pair).Count(), "point"),
                    $"cost {Text.Number(pair.Cost)}",
                    $"confidence {pair.Confidence:F2}",
                    .. Place(pair.Position),
                ]
            : focus.Object >= 0 ? ["This object", "has no partner"]
            :
            [
                Text.Count(frame.Objects.Count, "object match"),
                Text.Count(frame.Points.Count, "point match"),
                "",
                "Tab: an object",
                "↑↓ or click: a point",
            ];
        TextScreen.Draw(pane, string.Join('\n', lines.Take(pane.Lines)), 0);
    }

    /// <summary>In parallel projection, with yaw and pitch in degrees.</summary>
    public static void Cloud(Pane pane, FrameFocus focus, double yaw, double pitch)
    {
        var frame = focus.Frame;
        var turn =
            Mat3.FromRodrigues(new(double.DegreesToRadians(pitch), 0, 0))
            * Mat3.FromRodrigues(new(0, double.DegreesToRadians(yaw), 0));
        Pixel Seen(Vec3 point) => new((turn * point).X, (turn * point).Y);
        int only = focus.IsZoomed ? focus.ObjectOn(isLeft: true) : -1;
        var points = frame
            .Points.Where(match => match.Position.IsFinite && (only < 0 || frame.Left.ObjectOf(match.Left) == only))
            .ToList();

        // A few wrong matches far away must not shrink the rest to a dot.
        double depth = Numbers.Median(points.Select(match => match.Position.Z));
        double spread = Numbers.Median(points.Select(match => Math.Abs(match.Position.Z - depth)));
        var canvas = new BrailleCanvas(
            pane,
            points
                .Where(match => Math.Abs(match.Position.Z - depth) <= 8 * spread + 0.3 * Math.Abs(depth))
                .Select(match => Seen(match.Position)),
            0.05
        );
        foreach (var match in points)
            canvas.Dot(Seen(match.Position), Ink.Of(frame.ObjectOf(match)?.Track));
        if (focus.Match is { } selected)
            canvas.Label(Seen(selected.Position), "+", Ink.Marked);
        canvas.Draw();
    }
}
