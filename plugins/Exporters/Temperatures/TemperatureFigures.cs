using HotPot.Exporters.Pictures;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace HotPot.Exporters.Temperatures;

/// <summary>The figures of a measurement. A region has one colour in all of them.</summary>
internal sealed class TemperatureFigures(Measurement measurement)
{
    private const int MostPoints = 800;
    private const int MostDotted = 60;

    // In °C, so that noise does not look like a change.
    private const double LeastRange = 2;

    // In pixels around the regions.
    private const double LeastMargin = 12;

    private readonly List<string> regions = [.. measurement.Regions];

    /// <summary>The tracks with the most frames, in order.</summary>
    public List<int> Longest(int count)
    {
        var longestFirst = measurement.Summaries.OrderByDescending(own => own.Frames);
        return [.. longestFirst.Select(own => own.Track).Distinct().Take(count).Order()];
    }

    /// <summary>A figure for each track, all on the same axes.</summary>
    public List<Figure> OverTime(List<int> tracks)
    {
        var wanted = measurement.Summaries.Where(own => tracks.Contains(own.Track));
        var courses = wanted.ToDictionary(
            own => (own.Track, own.Region),
            own => new Course(1 + own.Frames / MostPoints)
        );
        double start = measurement.Readings.Select(reading => reading.Time).FirstOrDefault(double.NaN);
        foreach (var reading in measurement.Readings)
        {
            if (courses.TryGetValue((reading.Track, reading.Region), out var course))
                course.Add(double.IsNaN(start) ? reading.Frame : reading.Time - start, reading.Mean);
        }

        var points = courses.Values.SelectMany(course => course.Points);
        var all = points.Where(point => point.IsDefined()).DefaultIfEmpty().ToList();
        var area = OxyRect.Create(all.Min(p => p.X), all.Min(p => p.Y), all.Max(p => p.X), all.Max(p => p.Y));
        return tracks.ConvertAll(track =>
        {
            var figure = Axes(
                $"{Printable.Track(measurement.Run, track)}: mean surface temperature",
                area,
                isTimed: !double.IsNaN(start)
            );
            foreach (var ((_, region), course) in courses.Where(entry => entry.Key.Track == track))
            {
                figure.Lines([course.Points], ColourOf(region), 1.5, region);
                if (course.Points.Count <= MostDotted)
                    figure.Dots(course.Points, ColourOf(region), 2);
            }

            return figure;
        });
    }

    /// <summary>The part of the example image that has regions; null without one.</summary>
    public Figure? Regions()
    {
        if (measurement.Example is not var (frame, image, outlines))
            return null;
        var shown = Around([.. outlines.SelectMany(outline => outline.Corners)], image.Size);
        var figure = new Figure(
            $"Frame {frame}: the regions in the thermal image",
            Math.Clamp(850 * shown.Height / shown.Width, 200, 800) + 90
        );
        figure.Model.PlotType = PlotType.Cartesian;
        figure.Model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = "x (px)",
                Minimum = shown.Left,
                Maximum = shown.Right,
            }
        );
        figure.Model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Title = "y (px)",
                Minimum = shown.Top,
                Maximum = shown.Bottom,
                StartPosition = 1,
                EndPosition = 0,
            }
        );
        AddImage(figure, image, shown);
        foreach (var (_, region, corners) in outlines)
        {
            DataPoint[] closed = [.. corners.Append(corners[0]).Select(corner => new DataPoint(corner.X, corner.Y))];
            figure.Lines([closed], ColourOf(region), 2);
            if (corners.Count == 1)
                figure.Dots(closed, ColourOf(region), 3);
        }

        foreach (var track in outlines.GroupBy(outline => outline.Track, outline => outline.Corners))
        {
            var corners = track.SelectMany(own => own).ToList();
            figure.Text(
                Printable.Track(measurement.Run, track.Key),
                new(corners.Average(p => p.X), corners.Min(p => p.Y) - 0.02 * shown.Height),
                OxyColors.Black
            );
        }

        return figure;
    }

    private static Figure Axes(string title, OxyRect area, bool isTimed)
    {
        var figure = new Figure(title, 300);
        double margin = Math.Max(0.05 * area.Height, (LeastRange - area.Height) / 2);
        figure.Model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = isTimed ? "seconds from the first reading" : "frame",
                Minimum = area.Left,
                Maximum = area.Width > 0 ? area.Right : area.Left + 1,
                MinimumMajorStep = isTimed ? 0 : 1,
            }
        );
        figure.Model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Title = "°C",
                Minimum = area.Top - margin,
                Maximum = area.Bottom + margin,
                MajorGridlineStyle = LineStyle.Solid,
                IntervalLength = 35,
            }
        );
        figure.Model.Legends.Add(
            new Legend
            {
                LegendPosition = LegendPosition.RightTop,
                LegendPlacement = LegendPlacement.Outside,
                LegendMaxWidth = 190,
            }
        );
        return figure;
    }

    private static OxyRect Around(List<Pixel> corners, ImageSize size)
    {
        var box = OxyRect.Create(
            corners.Min(p => p.X),
            corners.Min(p => p.Y),
            corners.Max(p => p.X),
            corners.Max(p => p.Y)
        );
        double margin = Math.Max(LeastMargin, 0.3 * box.Height);
        return OxyRect.Create(
            Math.Max(0, Math.Floor(box.Left - margin)),
            Math.Max(0, Math.Floor(box.Top - margin)),
            Math.Min(size.Width - 1, Math.Ceiling(box.Right + margin)),
            Math.Min(size.Height - 1, Math.Ceiling(box.Bottom + margin))
        );
    }

    // In grey, on which all the regions' colours show.
    private static void AddImage(Figure figure, ScalarImage image, OxyRect shown)
    {
        var cells = new double[(int)shown.Width + 1, (int)shown.Height + 1];
        for (int x = 0; x <= shown.Width; x++)
        {
            for (int y = 0; y <= shown.Height; y++)
                cells[x, y] = image[(int)shown.Left + x, (int)shown.Top + y];
        }

        var (low, high) = Underlay.RangeOf(cells.Cast<double>());
        var greys = OxyPalettes.Gray(256);
        figure.Model.Axes.Add(
            new LinearColorAxis
            {
                Position = AxisPosition.Right,
                Title = "°C",
                Palette = greys,
                Minimum = low,
                Maximum = high,
                LowColor = OxyColors.Black,
                HighColor = OxyColors.White,
            }
        );
        figure.Model.Series.Add(
            new HeatMapSeries
            {
                Data = cells,
                X0 = shown.Left,
                X1 = shown.Right,
                Y0 = shown.Top,
                Y1 = shown.Bottom,
                Interpolate = true,
                RenderMethod = HeatMapRenderMethod.Bitmap,
            }
        );
    }

    private OxyColor ColourOf(string region) => Figure.ColourOf(regions.IndexOf(region));
}
