using HotPot.Exporters.Pictures;
using HotPot.Geometry.Fitting;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace HotPot.Exporters.Cameras;

/// <summary>The figures of a calibration.</summary>
internal static class CalibrationFigures
{
    // In distances of the cameras from the scene: the length of a drawn field of view, and beyond which a point is left
    // out.
    private const double ConeLength = 0.2;
    private const double Furthest = 1.5;

    /// <summary>From above, which is where the images' tops point on average.</summary>
    public static Figure Room(CalibrationResult result)
    {
        var cameras = result.Rig.Cameras;
        var middle = Robust.CentreAndSize([.. result.Points]).Centre;
        double reach = cameras.Average(camera => (camera.Pose!.Centre - middle).Length);
        var down = cameras.Aggregate(default(Vec3), (sum, camera) => sum + camera.Pose!.Rotation.Row1).Normalized();
        var firstAxes = cameras[0].Pose!.Rotation;
        var right = (firstAxes.Row0 - firstAxes.Row0.Dot(down) * down).Normalized();
        DataPoint Seen(Vec3 point) => new((point - middle).Dot(right), (point - middle).Dot(down.Cross(right)));

        DataPoint[] Cone(Camera camera)
        {
            double halfWidth = camera.Intrinsics.Row0.Z / camera.FocalLength;
            DataPoint Corner(double x) =>
                Seen(
                    camera.Pose!.Centre
                        + ConeLength * reach * (camera.Pose.Rotation.Transposed() * new Vec3(x, 0, 1).Normalized())
                );
            return [Seen(camera.Pose!.Centre), Corner(-halfWidth), Corner(halfWidth), Seen(camera.Pose.Centre)];
        }

        var points = result.Points.Where(point => (point - middle).Length < Furthest * reach).Select(Seen).ToList();
        DataPoint[] all = [.. cameras.SelectMany(Cone), .. points];
        var area = OxyRect
            .Create(all.Min(p => p.X), all.Min(p => p.Y), all.Max(p => p.X), all.Max(p => p.Y))
            .Inflate(ConeLength * reach, ConeLength * reach);
        var figure = new Figure("From above, with the points that were fitted");
        figure.Canvas(area.Inflate(Math.Max(0, 1.5 * area.Height - area.Width) / 2, 0));
        figure.Dots(points, OxyColors.Gray, 1.2);
        foreach (var move in result.Moves)
            figure.Lines(
                [Cone(cameras[move.View] with { Pose = move.Pose })],
                Figure.ColourOf(move.View, alpha: 110),
                1
            );
        foreach (var (view, camera) in cameras.Index())
        {
            figure.Lines([Cone(camera)], Figure.ColourOf(view), 2);
            figure.Text(
                camera.Name,
                Cone(camera).MinBy(corner => corner.Y) - new DataVector(0, reach / 50),
                Figure.ColourOf(view)
            );
        }

        figure.Footnote(
            $"'{cameras[0].Name}' and '{cameras[1].Name}' are "
                + $"{Printable.Number(result.Rig.Pair(0, 1).Baseline)} apart, in the calibration's unit."
        );
        return figure;
    }

    public static Figure Errors(CalibrationResult result)
    {
        var figure = new Figure("Median reprojection error", 130 + 36 * result.Figures.Count);
        var names = new CategoryAxis
        {
            Position = AxisPosition.Left,
            StartPosition = 1,
            EndPosition = 0,
        };
        names.Labels.AddRange(result.Figures.Select(camera => Figure.Label(camera.Name)));
        figure.Model.Axes.Add(names);
        figure.Model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = "px",
                Minimum = 0,
                MaximumPadding = 0.1,
            }
        );
        figure.Model.PlotMargins = new(190, double.NaN, double.NaN, double.NaN);
        void Add(string title, OxyColor colour, Func<FoundCamera, double> error)
        {
            var bars = new BarSeries { Title = title.PadRight(3 * title.Length, '\u00A0'), FillColor = colour };
            bars.Items.AddRange(
                result.Figures.Select(camera => new BarItem(double.IsFinite(error(camera)) ? error(camera) : 0))
            );
            figure.Model.Series.Add(bars);
        }

        if (result.WasRefined)
            Add("before", OxyColors.Silver, camera => camera.ErrorBefore);
        Add("after", Figure.ColourOf(0), camera => camera.Error);
        figure.Model.Legends.Add(
            new Legend { LegendPosition = LegendPosition.RightTop, LegendPlacement = LegendPlacement.Outside }
        );
        return figure;
    }
}
