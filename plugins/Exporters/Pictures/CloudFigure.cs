using MathNet.Numerics.Statistics;
using OxyPlot;

namespace HotPot.Exporters.Pictures;

/// <summary>
/// The triangulated points in a box along the world's axes, in parallel projection from near the left camera.
/// </summary>
internal static class CloudFigure
{
    public static Figure Of(Run run, FrameResult frame, double yaw, double pitch)
    {
        var points = CloudPoint.Of(frame).ToList();
        if (points.Count == 0)
            throw new InputException($"frame {frame.Frame} has no matches", "Choose another with --set frame=N.");

        // A few wrong matches far away must not shrink the rest to a dot.
        (double Low, double High) Extent(Func<Vec3, double> axis)
        {
            double[] values = [.. points.Select(match => axis(match.Position))];
            double low = values.Quantile(0.03);
            double high = values.Quantile(0.97);
            double margin = 0.3 * (high - low) + 1e-3 * run.Rig.Baseline;
            return (
                Math.Max(values.Min(), low - margin) - margin / 6,
                Math.Min(values.Max(), high + margin) + margin / 6
            );
        }

        var x = Extent(p => p.X);
        var y = Extent(p => p.Y);
        var z = Extent(p => p.Z);
        bool IsInside(Vec3 p) =>
            p.X >= x.Low && p.X <= x.High && p.Y >= y.Low && p.Y <= y.High && p.Z >= z.Low && p.Z <= z.High;
        var inside = points.FindAll(match => IsInside(match.Position));
        var turn =
            Mat3.FromRodrigues(new(double.DegreesToRadians(pitch), 0, 0))
            * Mat3.FromRodrigues(new(0, double.DegreesToRadians(yaw), 0))
            * (run.Rig.Left.Pose ?? Pose.Identity).Rotation;
        DataPoint Seen(Vec3 point) => new((turn * point).X, (turn * point).Y);

        // The bits of a corner's index choose its end of each axis.
        Vec3 Corner(int k) =>
            new((k & 1) == 0 ? x.Low : x.High, (k & 2) == 0 ? y.Low : y.High, (k & 4) == 0 ? z.Low : z.High);
        DataPoint[] corners = [.. Enumerable.Range(0, 8).Select(Corner).Select(Seen)];

        var figure = new Figure(
            Figure.Title(
                run,
                frame,
                $"3D points in the {CloudPoint.FrameOf(run)}'s frame and the calibration's unit"
                    + (inside.Count < points.Count ? $" ({points.Count - inside.Count} outside the box)" : "")
            )
        );
        var area = OxyRect.Create(
            corners.Min(p => p.X),
            corners.Min(p => p.Y),
            corners.Max(p => p.X),
            corners.Max(p => p.Y)
        );
        figure.Canvas(area.Inflate(0.14 * area.Width, 0.16 * area.Height));
        figure.Lines(
            from k in Enumerable.Range(0, 8)
            from bit in (int[])[1, 2, 4]
            where (k & bit) == 0
            select (DataPoint[])[corners[k], corners[k | bit]],
            OxyColors.LightGray,
            1
        );
        foreach (var (name, range, from, to) in new[] { ("x", x, 2, 3), ("y", y, 0, 2), ("z", z, 3, 7) })
            DrawAxis(figure, name, range, corners[from], corners[to], area);

        foreach (var group in inside.GroupBy(match => match.Track))
        {
            var seen = group.Select(match => Seen(match.Position)).ToList();
            figure.Dots(seen, Figure.ColourOf(group.Key), 1.9);
            if (group.Key is { } track)
                figure.Text(
                    Printable.Track(run, track),
                    new(seen.Average(p => p.X), seen.Min(p => p.Y) - 0.01 * area.Height),
                    Figure.ColourOf(track)
                );
        }

        return figure;
    }

    // Ticks and name stand on the side of the edge that faces away from the box.
    private static void DrawAxis(
        Figure figure,
        string name,
        (double Low, double High) range,
        DataPoint from,
        DataPoint to,
        OxyRect box
    )
    {
        var along = to - from;
        if (along.Length == 0)
            return;
        var across = new DataVector(along.Y, -along.X) * (0.012 * Math.Max(box.Width, box.Height) / along.Length);
        bool facesIn =
            across.X * (from.X + along.X / 2 - box.Center.X) + across.Y * (from.Y + along.Y / 2 - box.Center.Y) < 0;
        var outward = facesIn ? -across : across;
        int most = (int)Math.Clamp(14 * along.Length / Math.Max(box.Width, box.Height), 4, 8);
        foreach (double value in Ticks.Between(range.Low, range.High, most))
        {
            var at = from + along * ((value - range.Low) / (range.High - range.Low));
            figure.Lines(
                [
                    [at, at + outward * 0.6],
                ],
                OxyColors.Gray,
                1
            );
            figure.TickLabel(
                Ticks.Label(value),
                at + outward * 2.2,
                HorizontalAlignment.Center,
                VerticalAlignment.Middle
            );
        }

        figure.Text(name, from + along * 0.5 + outward * 6, OxyColors.DimGray);
    }
}
