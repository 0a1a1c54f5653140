using HotPot.Exporters.Pictures;
using OxyPlot;
using OxyPlot.Axes;

namespace HotPot.Exporters.Report;

/// <summary>A row for each track, with a bar wherever it is matched.</summary>
internal static class Timeline
{
    private const int MostRows = 40;
    private const int LongestLabel = 20;
    private const double RowHeight = 22;

    public static Figure Of(Run run)
    {
        var longest = run.Tracks.OrderByDescending(track => track.Frames).Take(MostRows);
        var rows = longest.OrderBy(track => track.Track).ToList();
        string which =
            rows.Count < run.Tracks.Count
                ? $"the {rows.Count} longest of {run.Tracks.Count:N0} tracks"
                : Printable.Count(rows.Count, "track");
        var figure = new Figure($"{Printable.Name(run)}: {which}", 110 + RowHeight * rows.Count);
        string LabelOf(double row) =>
            rows.ElementAtOrDefault((int)Math.Round(row)) is { } track
                ? Figure.Label(string.Concat(Printable.Track(run, track.Track).Take(LongestLabel)))
                : "";
        double first = run.Summaries()[0].Frame - 0.5;
        double last = run.Summaries()[^1].Frame + 0.5;
        figure.Model.PlotMargins = new(150, double.NaN, double.NaN, double.NaN);
        figure.Model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = "frame",
                Minimum = first,
                Maximum = last,
                MinimumMajorStep = 1,
                MinimumMinorStep = 1,
            }
        );
        figure.Model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Minimum = -0.6,
                Maximum = rows.Count - 0.4,
                StartPosition = 1,
                EndPosition = 0,
                MajorStep = 1,
                MinorStep = 1,
                LabelFormatter = LabelOf,
            }
        );

        // A stretch stays visible however long the run is.
        double margin = Math.Max(0.5, (last - first) / 2000);
        foreach (var (row, track) in rows.Index())
        {
            var bars = track.Stretches.Select(stretch =>
                (DataPoint[])[new(stretch.First - margin, row), new(stretch.Last + margin, row)]
            );
            figure.Lines(bars, Figure.ColourOf(track.Track), RowHeight / 2);
        }

        return figure;
    }
}
