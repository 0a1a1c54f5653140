namespace HotPot.Exporters.Pictures;

/// <summary>All views of a frame side by side, with each object in its track's colour.</summary>
internal static class RigFigure
{
    // In heights of a panel.
    private const double Gap = 0.2;
    private const double Caption = 0.22;

    public static Figure Of(Run run, FrameResult frame, Func<int, ViewPanel> panelOf)
    {
        string found = $"{Printable.Count(frame.Groups.Count, "object")} in {frame.Views.Count} cameras";
        var figure = new Figure(Figure.Title(run, frame, frame.Failure is null ? found : "failed"));
        ViewPanel[] panels = [.. Enumerable.Range(0, frame.Views.Count).Select(panelOf)];
        var rows = panels.Chunk((int)Math.Ceiling(Math.Sqrt(panels.Length))).ToList();
        foreach (var (k, row) in rows.Index())
        {
            double start = 0;
            foreach (var panel in row)
            {
                panel.Start = start;
                panel.Top = k * (1 + Caption);
                start += panel.Width + Gap;
            }
        }

        figure.Canvas(
            new(
                -Gap,
                -Caption,
                panels.Max(panel => panel.Start + panel.Width) + 2 * Gap,
                rows.Count * (1 + Caption) + Gap
            )
        );
        figure.Footnote(ViewPanel.Legend);
        Array.ForEach(panels, panel => panel.Draw(figure, isBrief: true));
        return figure;
    }
}
