using HotPot.Exporters.Pictures;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace HotPot.Exporters.Report;

/// <summary>One figure of each frame over the recording, a line for each run.</summary>
internal static class TimeFigure
{
    private const int MostPoints = 1000;

    // Keeps a line that stays at its highest value off the plot's edge.
    private const double Headroom = 1.1;

    public static Figure OfFrames(
        string title,
        string unit,
        IReadOnlyList<Run> runs,
        Func<FrameSummary, double> value
    ) => Of(title, unit, runs, run => run.Summaries().Select(frame => new DataPoint(frame.Frame, value(frame))));

    public static Figure Of(
        string title,
        string unit,
        IReadOnlyList<Run> runs,
        Func<Run, IEnumerable<DataPoint>> pointsOf
    )
    {
        var series = runs.Select(run => pointsOf(run).ToList()).ToList();
        var values = series.SelectMany(points => points, (_, point) => point.Y).Where(double.IsFinite);
        double highest = values.DefaultIfEmpty().Max();

        var figure = new Figure(title, 240);
        figure.Model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = "frame",
                MinimumMajorStep = 1,
                MinimumRange = 1,
            }
        );
        figure.Model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Title = unit,
                AxisTitleDistance = 24,
                Minimum = 0,
                Maximum = highest > 0 ? Headroom * highest : 1,
                MajorGridlineStyle = LineStyle.Solid,
                IntervalLength = 35,
            }
        );
        figure.Model.PlotMargins = new(70, double.NaN, double.NaN, double.NaN);
        if (runs.Count > 1)
        {
            figure.Model.Legends.Add(
                new Legend
                {
                    LegendPosition = LegendPosition.TopLeft,
                    LegendPlacement = LegendPlacement.Outside,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendMargin = 0,
                    LegendPadding = 2,
                }
            );
        }

        foreach (var (index, run) in runs.Index())
        {
            var all = series[index];
            DataPoint[] points = [.. all.Chunk(1 + all.Count / MostPoints).SelectMany(Extremes)];
            figure.Lines([points], Figure.ColourOf(index), 1.3, Printable.Name(run));
            if (points.Length < 100)
                figure.Dots(points, Figure.ColourOf(index), 2);
        }

        return figure;
    }

    // A long run shows the least and the greatest of each stretch, so that no spike is lost.
    private static IEnumerable<DataPoint> Extremes(DataPoint[] stretch)
    {
        DataPoint[] both = [stretch.MinBy(point => point.Y), stretch.MaxBy(point => point.Y)];
        return both.Distinct().OrderBy(point => point.X);
    }
}
