using OxyPlot;

namespace HotPot.Exporters.Pictures;

/// <summary>The figures that show camera images.</summary>
internal static class ViewFigures
{
    // In heights of a panel: room for the labels of its ticks.
    private const double Gap = 0.13;

    public static Figure Matches(
        Run run,
        FrameResult frame,
        ViewPanel left,
        ViewPanel right,
        int linesEach,
        bool epipolar
    )
    {
        var figure = new Figure(
            Figure.Title(
                run,
                frame,
                frame.Failure is null
                    ? $"{Printable.Count(frame.Objects.Count, "object")} and "
                        + $"{Printable.Count(frame.Points.Count, "point")} matched"
                        + (left.Other is null ? "" : $", {left.Differing.Count:N0} differently")
                    : "failed"
            )
        );
        right.Start = left.Width + Gap;
        figure.Canvas(new(-Gap, -0.08, right.Start + right.Width + Gap + 0.04, 1.25));
        figure.Footnote(ViewPanel.Legend);
        foreach (var group in frame.Points.GroupBy(match => frame.ObjectOf(match)?.Track))
        {
            // Evenly from top to bottom, so that the lines stay apart.
            var shown = group.Where(match => left.Other is null || left.Differing.Contains(match.Left));
            var all = shown.OrderBy(match => frame.Left[match.Left].Y).ToList();
            int count = Math.Min(linesEach, all.Count);
            var chosen = Enumerable.Range(0, count).Select(k => all[(2 * k + 1) * all.Count / (2 * count)]).ToList();
            var some = chosen.ConvertAll(match =>
                (Left: frame.Left[match.Left].Pixel, Right: frame.Right[match.Right].Pixel)
            );
            figure.Lines(
                some.Select(pair => (DataPoint[])[left.At(pair.Left), right.At(pair.Right)]),
                Figure.ColourOf(group.Key, 90),
                0.7
            );
            if (epipolar)
                figure.Lines(
                    some.Select(pair => run.Rig.EpipolarCurve(pair.Left).Select(right.At)),
                    OxyColor.FromAColor(90, OxyColors.Black),
                    0.5
                );
        }

        left.Draw(figure);
        right.Draw(figure);
        return figure;
    }

    /// <summary>The other camera's landmarks in the panel's image, each joined to its partner.</summary>
    public static Figure Projection(Run run, FrameResult frame, PlacedFrame placedFrame, ViewPanel panel)
    {
        var figure = new Figure(
            Figure.Title(
                run,
                frame,
                panel.IsLeft
                    ? "the right landmarks (black) in the left image"
                    : "the left landmarks (black) in the right image"
            )
        );
        figure.Canvas(new(-Gap / 2, -0.05, panel.Width + Gap, 1.14));
        figure.Footnote(ViewPanel.Legend);
        panel.Draw(figure);
        var objects = placedFrame.Objects.Where(own => own.IsFromLeft != panel.IsLeft).ToList();
        IEnumerable<DataPoint[]> LinesToPartners(PlacedObject own)
        {
            var target = panel.View.Objects.First(set => set.Id == own.Target);
            var partners = target.Points.ToArray().ToLookup(point => point.Id);
            var matched = own.Landmarks.Where(point => point.Partner is not null);
            return matched.Select(point =>
                (DataPoint[])[panel.At(point.Target), panel.At(partners[point.Partner!.Value].First().Pixel)]
            );
        }

        var placed = objects.SelectMany(own => own.Landmarks).ToList();
        figure.Lines(objects.SelectMany(LinesToPartners), OxyColors.Black, 0.6);
        figure.Dots(
            placed.Select(point => panel.At(point.Target)),
            OxyColor.FromAColor(200, OxyColors.Black),
            placed.Count > 400 ? 0.9 : 1.4
        );
        return figure;
    }
}
