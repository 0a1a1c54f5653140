using HotPot.Host.Output;
using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;

namespace HotPot.Host.Browser;

/// <summary>A run's cost over time, with a cursor on one frame. A column shows the worst of its frames.</summary>
internal sealed class FrameStrip
{
    public const int Height = 6;

    private const string Blocks = " ▁▂▃▄▅▆▇█";

    private int cursor;

    public FrameStrip(Run run)
    {
        Run = run;
        Pane = new(Draw)
        {
            Width = Dim.Fill(),
            Height = Height,
            Wheeled = step => Cursor += step,
        };
        Pane.Clicked = (column, _) => Cursor = FirstOf(column);
    }

    public Pane Pane { get; }

    public Run Run { get; set; }

    /// <summary>The positions of frames to flag with a mark, beside the failed ones.</summary>
    public IReadOnlySet<int> Flagged { get; init; } = new HashSet<int>();

    public int Cursor
    {
        get => cursor;
        set => cursor = Math.Clamp(value, 0, Math.Max(0, Run.FrameCount - 1));
    }

    public KeyAction Moving =>
        new(
            "←→",
            "frame",
            "Move along the strip; also Home and End",
            [Key.CursorRight, Key.CursorLeft, Key.Home, Key.End],
            key =>
                Cursor =
                    key < 2 ? Cursor + (key == 0 ? 1 : -1) * Math.Max(1, Run.FrameCount / Math.Max(1, Pane.Columns))
                    : key == 2 ? 0
                    : int.MaxValue
        );

    private int FirstOf(int column) => (int)((long)column * Run.FrameCount / Pane.Columns);

    private void Draw(Pane pane)
    {
        var frames = Run.Summaries();
        if (frames.Count == 0)
            return;
        var columns = Enumerable
            .Range(0, pane.Columns)
            .Select(column => Enumerable.Range(FirstOf(column), Math.Max(1, FirstOf(column + 1) - FirstOf(column))))
            .ToList();
        double[] costs =
        [
            .. columns.Select(range => range.Max(k => double.IsFinite(frames[k].Cost) ? frames[k].Cost : 0)),
        ];
        var here = frames[Cursor];
        pane.Write(
            0,
            0,
            $"Cost over time, 0 to {Text.Number(costs.Max())}. Frame {here.Frame}: "
                + (here.Failed ? "failed" : $"cost {Text.Number(here.Cost)}, confidence {here.Confidence:F2}"),
            Ink.Bold
        );
        for (int column = 0, bars = Height - 2; column < costs.Length; column++)
        {
            int eighths = (int)Math.Ceiling(8 * bars * costs[column] / Math.Max(costs.Max(), 1e-300));
            for (int bar = 0; bar < bars; bar++)
                pane.Write(
                    column,
                    bars - bar,
                    $"{Blocks[Math.Clamp(eighths - 8 * bar, 0, 8)]}",
                    Ink.Of(columns[column].Contains(Cursor) ? 1 : 0)
                );
            pane.Write(
                column,
                bars + 1,
                columns[column].Contains(Cursor) ? "^"
                    : columns[column].Any(k => frames[k].Failed) ? "!"
                    : columns[column].Any(Flagged.Contains) ? "≠"
                    : " "
            );
        }
    }
}
