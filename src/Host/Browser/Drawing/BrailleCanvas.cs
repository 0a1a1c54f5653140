using Attribute = Terminal.Gui.Drawing.Attribute;

namespace HotPot.Host.Browser.Drawing;

/// <summary>
/// A plane drawn in braille dots. A cell is twice as high as wide and has 2 × 4 dots, so one scale for x and y keeps
/// the aspect.
/// </summary>
internal sealed class BrailleCanvas
{
    private const int EmptyCell = 0x2800;
    private const int MostDotsEachLine = 2000;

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
        this.pane = pane;
        cells = new (int, Attribute)[pane.Columns, pane.Lines];
        var all = shown.DefaultIfEmpty().ToList();
        var low = new Pixel(all.Min(point => point.X), all.Min(point => point.Y));
        var high = new Pixel(all.Max(point => point.X), all.Max(point => point.Y));
        centre = new((low.X + high.X) / 2, (low.Y + high.Y) / 2);
        double fittingWidth = (2 * pane.Columns - 1) / (high.X - low.X + 1e-9);
        double fittingHeight = (4 * pane.Lines - 1) / (high.Y - low.Y + 1e-9);
        dotsPerUnit = Math.Min(fittingWidth, fittingHeight) / (1 + 2 * margin);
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
        if (DotOf(point) is not var (x, y))
            return;
        ref var cell = ref cells[x / 2, y / 4];
        cell.Dots |= Bits[x % 2 * 4 + y % 4];
        cell.Ink = ink;
    }

    public void Line(IReadOnlyList<Pixel> points, Attribute ink, int dotsApart = 1)
    {
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            double steps = Math.Clamp(from.DistanceTo(to) * dotsPerUnit / dotsApart, 1, MostDotsEachLine);
            for (int step = 0; step <= steps; step++)
                Dot(new(double.Lerp(from.X, to.X, step / steps), double.Lerp(from.Y, to.Y, step / steps)), ink);
        }
    }

    /// <summary>Text centred on a point, or at least some lines above it. It is drawn over the dots.</summary>
    public void Label(Pixel point, string text, Attribute ink, int linesAbove = 0)
    {
        if (DotOf(point) is not var (x, y))
            return;
        int column = Math.Max(0, Math.Min(x / 2 - text.Length / 2, pane.Columns - text.Length));
        int line = Math.Max(0, y / 4 - linesAbove);
        while (linesAbove > 0 && line > 0 && TouchesLabel(column, line, text.Length))
            line--;
        labels.Add((column, line, text, ink));
    }

    public void Draw()
    {
        for (int line = 0; line < pane.Lines; line++)
        {
            for (int column = 0; column < pane.Columns; column++)
            {
                var (dots, ink) = cells[column, line];
                if (dots > 0)
                    pane.Write(column, line, $"{(char)(EmptyCell + dots)}", ink);
            }
        }

        foreach (var (column, line, text, ink) in labels)
            pane.Write(column, line, text, ink);
    }

    private bool TouchesLabel(int column, int line, int length) =>
        labels.Exists(other =>
            other.Line == line && column <= other.Column + other.Text.Length && other.Column <= column + length
        );

    // Null outside the pane.
    private (int X, int Y)? DotOf(Pixel point)
    {
        double x = (point.X - centre.X) * dotsPerUnit + pane.Columns;
        double y = (point.Y - centre.Y) * dotsPerUnit + 2 * pane.Lines;
        bool isInside = x >= 0 && x < 2 * pane.Columns && y >= 0 && y < 4 * pane.Lines;
        return isInside ? ((int)x, (int)y) : null;
    }
}
