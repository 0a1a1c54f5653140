using HotPot.Host.Browser.Drawing;
using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;

namespace HotPot.Host.Browser;

/// <summary>Text that scrolls both ways, under an optional strip.</summary>
internal class TextScreen : Screen
{
    private readonly Pane pane;
    private int top;
    private int left;

    public TextScreen(BrowserWindow browser, string heading, string content, int linesAbove = 0)
        : base(browser)
    {
        Heading = heading;
        Content = content;
        pane = new(own => Draw(own, Content, top, left))
        {
            Y = linesAbove,
            Width = Dim.Fill(),
            Height = Dim.Fill(),
            Wheeled = step => Scroll(3 * step),
        };
        Add(pane);
    }

    public override string Heading { get; }

    public override IEnumerable<KeyAction> Actions =>
        [
            new(
                "↑↓ jk",
                "scroll",
                "Scroll; also PgUp and PgDn",
                [Key.CursorDown, Key.CursorUp, new('j'), new('k'), Key.PageDown, Key.PageUp],
                key => Scroll((key % 2 == 0 ? 1 : -1) * (key < 4 ? 1 : pane.Lines - 1))
            ),
            new("< >", null, "Scroll sideways", [new('>'), new('<')], key =>
                left = Math.Max(0, left + (key == 0 ? 20 : -20))
            ),
        ];

    protected string Content { get; set; }

    public static void Draw(Pane pane, string content, int top, int left = 0)
    {
        string[] lines = content.Split('\n');
        foreach (var (index, line) in lines.Skip(top).Take(pane.Lines).Index())
        {
            pane.Write(0, index, line[Math.Min(left, line.Length)..]);
            if (line.Length - left > pane.Columns)
                pane.Write(pane.Columns - 1, index, ">", Ink.Marked);
        }

        if (top + pane.Lines < lines.Length)
            pane.Write(pane.Columns - 8, pane.Lines - 1, " ↓ more ", Ink.Marked);
    }

    private void Scroll(int lines) =>
        top = Math.Clamp(top + lines, 0, Math.Max(0, Content.Count(c => c == '\n') + 1 - pane.Lines));
}
