using HotPot.Host.Browser.Drawing;

namespace HotPot.Host.Browser;

/// <summary>The keys at the bottom of the screen, which can also be clicked.</summary>
internal sealed class KeyHints
{
    public const int Lines = 2;

    private readonly List<(int Line, int From, int To, KeyAction Action)> drawn = [];

    public KeyAction? At(int column, int line) =>
        drawn.Find(hint => hint.Line == line && column >= hint.From && column < hint.To).Action;

    public void Draw(Pane pane, IEnumerable<KeyAction> actions)
    {
        drawn.Clear();
        int line = 0;
        int column = 0;
        foreach (var action in actions)
        {
            if (action.Hint is null)
                continue;
            int length = action.Shown.Length + 1 + action.Hint.Length;
            if (column + length > pane.Columns)
            {
                line++;
                column = 0;
            }

            pane.Write(column, line, action.Shown, Ink.Bold);
            pane.Write(column + action.Shown.Length + 1, line, action.Hint, Ink.Dim);
            drawn.Add((line, column, column + length, action));
            column += length + 2;
        }
    }
}
