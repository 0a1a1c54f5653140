namespace HotPot.Host.Browser.Drawing;

/// <summary>
/// What the solver decided the objects by: left ones down, right ones across. A large matrix scrolls to the selection.
/// </summary>
internal static class CostDrawing
{
    private const int NarrowestCell = 7;

    public static string Title(FrameResult frame)
    {
        if (frame.ObjectCosts.Count == 0)
            return "Costs of the matches; L↓ R→";
        return ShowsOdds(frame) ? "Log odds, over 0 fits; L↓ R→" : "Costs, least sum wins; L↓ R→";
    }

    public static void Draw(Pane pane, FrameFocus focus)
    {
        var frame = focus.Frame;

        // Names get the room that they need, as long as two columns fit.
        int third = Math.Max(NarrowestCell, pane.Columns / 3);
        int labelWidth = Math.Min(third, LongestName(frame.Left) + 1);
        int cellWidth = Math.Clamp(LongestName(frame.Right) + 2, NarrowestCell, third);
        int fitting = Math.Max(1, (pane.Columns - labelWidth) / cellWidth);
        int top = Math.Max(0, focus.ObjectOn(isLeft: true) - pane.Lines + 2);
        int first = Math.Max(0, focus.ObjectOn(isLeft: false) - fitting + 1);
        for (int right = first; right < Math.Min(frame.Right.Objects.Count, first + fitting); right++)
        {
            int column = labelWidth + cellWidth * (right - first);
            pane.Write(column, 0, Name(frame.Right, right, cellWidth - 2).PadLeft(cellWidth - 1), Ink.Bold);
            for (int left = top; left < Math.Min(frame.Left.Objects.Count, top + pane.Lines); left++)
            {
                int line = 1 + left - top;
                var (text, track) = Cell(frame, left, right);
                pane.Write(0, line, Name(frame.Left, left, labelWidth - 1), Ink.Bold);
                pane.Write(column, line, text.PadLeft(cellWidth), Ink.Of(track));
            }
        }
    }

    private static bool ShowsOdds(FrameResult frame) => frame.ObjectCosts is [{ LogOdds: not null }, ..];

    private static int LongestName(CameraView view) =>
        view.Objects.Select(set => $"{set.Id}".Length).DefaultIfEmpty().Max();

    private static string Name(CameraView view, int index, int width) =>
        Display.Text.Fitted($"{view.Objects[index].Id}", width);

    private static (string Text, int? Track) Cell(FrameResult frame, int left, int right)
    {
        var cell =
            frame.ObjectCosts.Count > 0
                ? frame.ObjectCosts[left * frame.Right.Objects.Count + right]
                : (ObjectCost?)null;
        string? odds = cell?.LogOdds is { } value ? Odds(value) : null;
        if (frame.Objects.Where(match => match.Left == left && match.Right == right).ToList() is [var chosen])
            return ($"[{odds ?? Short(chosen.Cost)}]", chosen.Track);
        if (cell is not var (cost, isBound))
            return ("· ", null);

        // A lower bound may be far below the true cost, and would look like the better choice.
        return ($"{odds ?? (isBound ? "·" : Short(cost))} ", null);
    }

    private static string Odds(double logOdds) =>
        double.IsFinite(logOdds) ? $"{Math.Clamp(logOdds, -9999, 9999):+0;-0;0}" : "·";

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
}
