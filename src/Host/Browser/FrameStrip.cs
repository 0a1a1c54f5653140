using HotPot.Host.Browser.Drawing;
using HotPot.Host.Store;
using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;

namespace HotPot.Host.Browser;

/// <summary>A run's cost over time, with a cursor on one frame. A column shows the worst of its frames.</summary>
internal sealed class FrameStrip
{
    /// <summary>A heading, the bars and a line of marks.</summary>
    public const int Height = BarLines + 2;

    private const int BarLines = 4;
    private const string Eighths = " ▁▂▃▄▅▆▇█";

    public FrameStrip(StoredRun run)
    {
        Run = run;
        Pane = new(Draw)
        {
            Width = Dim.Fill(),
            Height = Height,
            Wheeled = step => Cursor += step,
            Clicked = (column, _) => Cursor = FirstOf(column),
        };
    }

    public Pane Pane { get; }

    public StoredRun Run { get; set; }

    /// <summary>The positions of frames to flag with a mark, beside the failed ones.</summary>
    public IReadOnlySet<int> Flagged { get; init; } = new HashSet<int>();

    public int Cursor
    {
        get;
        set => field = Math.Clamp(value, 0, Math.Max(0, Run.FrameCount - 1));
    }

    public KeyAction Moving =>
        new(
            "←→",
            "frame",
            "Move along the strip; also Home and End",
            [Key.CursorRight, Key.CursorLeft, Key.Home, Key.End],
            Move
        );

    private void Move(int key)
    {
        int framesEachColumn = Math.Max(1, Run.FrameCount / Math.Max(1, Pane.Columns));
        int[] targets = [Cursor + framesEachColumn, Cursor - framesEachColumn, 0, int.MaxValue];
        Cursor = targets[key];
    }

    private int FirstOf(int column) => (int)((long)column * Run.FrameCount / Pane.Columns);

    private IEnumerable<int> FramesOf(int column) =>
        Enumerable.Range(FirstOf(column), Math.Max(1, FirstOf(column + 1) - FirstOf(column)));

    private void Draw(Pane pane)
    {
        var frames = Run.Summaries();
        if (frames.Count == 0)
            return;
        double CostAt(int position) => double.IsFinite(frames[position].Cost) ? frames[position].Cost : 0;
        double[] costs = [.. Enumerable.Range(0, pane.Columns).Select(column => FramesOf(column).Max(CostAt))];
        double lowest = costs.Where(cost => cost > 0).DefaultIfEmpty().Min();
        double highest = costs.Max();
        var here = frames[Cursor];
        string state = here.Failed ? "failed" : $"cost {Text.Number(here.Cost)}, confidence {here.Confidence:F2}";
        pane.Write(
            0,
            0,
            $"Cost over time, {Text.Number(lowest)} to {Text.Number(highest)}. Frame {here.Frame}: {state}",
            Ink.Bold
        );
        for (int column = 0; column < costs.Length; column++)
        {
            // The bars begin at the lowest cost, which still gets a line.
            double share = highest > lowest ? (costs[column] - lowest) / (highest - lowest) : 0;
            int eighths = costs[column] > 0 ? 1 + (int)((8 * BarLines - 1) * share) : 0;
            var ink = Ink.Of(FramesOf(column).Contains(Cursor) ? 1 : 0);
            for (int bar = 0; bar < BarLines; bar++)
                pane.Write(column, BarLines - bar, $"{Eighths[Math.Clamp(eighths - 8 * bar, 0, 8)]}", ink);
            pane.Write(column, BarLines + 1, MarkOf(FramesOf(column)));
        }
    }

    private string MarkOf(IEnumerable<int> positions)
    {
        if (positions.Contains(Cursor))
            return "^";
        if (positions.Any(position => Run.Summaries()[position].Failed))
            return "!";
        return positions.Any(Flagged.Contains) ? "≠" : " ";
    }
}
