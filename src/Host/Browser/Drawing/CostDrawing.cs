namespace HotPot.Host.Browser.Drawing;

/// <summary>The object costs: left objects down, right ones across. A large matrix scrolls to the selection.</summary>
internal static class CostDrawing
{
    private const int LabelWidth = 3;
    private const int CellWidth = 7;

    public static void Draw(Pane pane, FrameFocus focus)
    {
        var frame = focus.Frame;
        int fitting = Math.Max(1, (pane.Columns - LabelWidth) / CellWidth);
        int top = Math.Max(0, focus.ObjectOn(isLeft: true) - pane.Lines + 2);
        int first = Math.Max(0, focus.ObjectOn(isLeft: false) - fitting + 1);
        for (int right = first; right < Math.Min(frame.Right.Objects.Count, first + fitting); right++)
        {
            int column = LabelWidth + CellWidth * (right - first);
            pane.Write(column, 0, Cut(frame.Right.Objects[right].Id, CellWidth - 2).PadLeft(CellWidth - 1), Ink.Bold);
            for (int left = top; left < frame.Left.Objects.Count; left++)
            {
                int line = 1 + left - top;
                var (text, track) = Cell(frame, left, right);
                pane.Write(0, line, Cut(frame.Left.Objects[left].Id, LabelWidth), Ink.Bold);
                pane.Write(column, line, text.PadLeft(CellWidth), Ink.Of(track));
            }
        }
    }

    private static (string Text, int? Track) Cell(FrameResult frame, int left, int right)
    {
        if (frame.Objects.Where(match => match.Left == left && match.Right == right).ToList() is [var chosen])
            return ($"[{Short(chosen.Cost)}]", chosen.Track);
        if (frame.ObjectCosts.Count == 0)
            return ("· ", null);
        var (cost, isBound) = frame.ObjectCosts[left * frame.Right.Objects.Count + right];
        return ($"{(isBound ? "≥" : "")}{Short(cost)} ", null);
    }

    // In about four characters.
    private static string Short(double cost) =>
        cost switch
        {
            _ when !double.IsFinite(cost) => "inf",
            >= 9999.5 or (> 0 and < 0.001) => $"{cost:0e0}",
            >= 99.5 => $"{cost:0}",
            >= 1 => $"{cost:0.0}",
            _ => $"{cost:.000}",
        };

    private static string Cut(Id id, int width) => string.Concat($"{id}".Take(width));
}
