using Attribute = Terminal.Gui.Drawing.Attribute;

namespace HotPot.Host.Browser;

/// <summary>
/// A plane drawn in braille dots. A cell is twice as high as wide and has 2 × 4 dots, so one scale for x and y keeps
/// the aspect.
/// </summary>
internal sealed class BrailleCanvas
{
    // Unicode's bit for each dot, by column and then row.
    private static readonly byte[] Bits = [0x01, 0x02, 0x04, 0x40, 0x08, 0x10, 0x20, 0x80];

    private readonly Pane pane;
    private readonly (int Dots, Attribute Ink)[,] cells;
    private readonly List<(int Column, int Line, string Text, Attribute Ink)> labels = [];
    private readonly Pixel centre;
    private readonly double dotsPerUnit;

    /// <summary>A canvas on which all the given points fit, with a margin as a share of their extent.</summary>
    public BrailleCanvas(Pane pane, IEnumerable<Pixel> shown, double margin)
    {
        var all = shown.DefaultIfEmpty().ToList();
        double left = all.Min(p => p.X);
        double right = all.Max(p => p.X);
        double top = all.Min(p => p.Y);
        double bottom = all.Max(p => p.Y);
        this.pane = pane;
        cells = new (int, Attribute)[pane.Columns, pane.Lines];
        centre = new((left + right) / 2, (top + bottom) / 2);
        dotsPerUnit =
            Math.Min((2 * pane.Columns - 1) / (right - left + 1e-9), (4 * pane.Lines - 1) / (bottom - top + 1e-9))
            / (1 + 2 * margin);
    }

    /// <summary>The point at the middle of a cell.</summary>
    public Pixel PointAt(int column, int line) =>
        new(
            centre.X + (2 * column + 1 - pane.Columns) / dotsPerUnit,
            centre.Y + (4 * line + 2 - 2 * pane.Lines) / dotsPerUnit
        );

    /// <summary>A cell has one colour: that of its last dot.</summary>
    public void Dot(Pixel point, Attribute ink)
    {
        var (x, y) = DotOf(point);
        if (x >= 0 && y >= 0 && x < 2 * pane.Columns && y < 4 * pane.Lines)
            cells[(int)x / 2, (int)y / 4] = (
                cells[(int)x / 2, (int)y / 4].Dots | Bits[(int)x % 2 * 4 + (int)y % 4],
                ink
            );
    }

    public void Line(IReadOnlyList<Pixel> points, Attribute ink, int dotsApart = 1)
    {
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            double steps = Math.Clamp(from.DistanceTo(to) * dotsPerUnit / dotsApart, 1, 2000);
            for (int step = 0; step <= steps; step++)
                Dot(new(double.Lerp(from.X, to.X, step / steps), double.Lerp(from.Y, to.Y, step / steps)), ink);
        }
    }

    /// <summary>Text centred on a point, or at least some lines above it. It is drawn over the dots.</summary>
    public void Label(Pixel point, string text, Attribute ink, int linesAbove = 0)
    {
        var (x, y) = DotOf(point);
        if (!(x >= 0 && x < 2 * pane.Columns && y >= 0 && y < 4 * pane.Lines))
            return;
        int column = Math.Max(0, Math.Min((int)x / 2 - text.Length / 2, pane.Columns - text.Length));
        int line = Math.Max(0, (int)y / 4 - linesAbove);
        while (
            linesAbove > 0
            && line > 0
            && labels.Exists(other =>
                other.Line == line && column <= other.Column + other.Text.Length && other.Column <= column + text.Length
            )
        )
            line--;
        labels.Add((column, line, text, ink));
    }

    public void Draw()
    {
        for (int line = 0; line < pane.Lines; line++)
        {
            for (int column = 0; column < pane.Columns; column++)
            {
                if (cells[column, line] is (> 0 and var dots, var ink))
                    pane.Write(column, line, $"{(char)(0x2800 + dots)}", ink);
            }
        }

        foreach (var (column, line, text, ink) in labels)
            pane.Write(column, line, text, ink);
    }

    private (double X, double Y) DotOf(Pixel point) =>
        ((point.X - centre.X) * dotsPerUnit + pane.Columns, (point.Y - centre.Y) * dotsPerUnit + 2 * pane.Lines);
}
