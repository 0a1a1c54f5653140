using Terminal.Gui.Drawing;
using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;
using Attribute = Terminal.Gui.Drawing.Attribute;

namespace HotPot.Host.Browser.Drawing;

/// <summary>A part of the screen that a function draws.</summary>
internal sealed class Pane : View
{
    private readonly Action<Pane> draw;

    public Pane(Action<Pane> draw, bool framed = false)
    {
        this.draw = draw;
        HotKeySpecifier = new('\uFFFF');
        if (framed)
            BorderStyle = LineStyle.Single;
    }

    public int Columns => Viewport.Width;

    public int Lines => Viewport.Height;

    /// <summary>Gets the column and line of a left click.</summary>
    public Action<int, int>? Clicked { get; set; }

    /// <summary>Gets 1 for a step of the wheel towards the user, and −1 away.</summary>
    public Action<int>? Wheeled { get; set; }

    /// <summary>Writes on one line. Control characters never reach the terminal.</summary>
    public void Write(int column, int line, string text, Attribute? ink = null)
    {
        SetAttribute(ink ?? Ink.Plain);
        if (line >= 0 && line < Lines)
            AddStr(column, line, Display.Text.Plain(text));
    }

    protected override bool OnDrawingContent(DrawContext? context)
    {
        try
        {
            draw(this);
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            // What is drawn is read only now, and may be damaged or gone.
            foreach (var (line, part) in error.Message.Chunk(Math.Max(1, Columns)).Index())
                Write(0, line, new(part));
        }

        return true;
    }

    protected override bool OnMouseEvent(Mouse mouse)
    {
        if (mouse.IsWheel && Wheeled is not null)
            Wheeled(mouse.Flags.HasFlag(MouseFlags.WheeledDown) ? 1 : -1);
        else if (mouse.IsSingleDoubleOrTripleClicked && mouse.Position is { } at && Clicked is not null)
            Clicked(at.X, at.Y);
        else
            return false;
        SuperView?.SetNeedsDraw();
        return true;
    }
}
