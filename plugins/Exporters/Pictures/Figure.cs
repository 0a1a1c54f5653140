using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using SkiaSharp;

namespace HotPot.Exporters.Pictures;

internal enum Mark
{
    Dot,
    Ring,
    Cross,
}

/// <summary>A plot and its shape. It is laid out at one width and scaled, so that it looks alike at any size.</summary>
internal sealed class Figure
{
    private const double LayoutWidth = 1000;
    private const double TitleHeight = 50;

    private double height;

    public Figure(string title, double height = 700)
    {
        this.height = height;
        Model = new()
        {
            Title = Label(title),
            TitleFontSize = 15,
            TitleFontWeight = FontWeights.Normal,
            Background = OxyColors.White,
            DefaultFont = "DejaVu Sans, Verdana, sans-serif",
        };
    }

    public PlotModel Model { get; }

    /// <summary>Users' text, with OxyPlot's markup for sub- and superscripts defused.</summary>
    public static string Label(string text) => Printable.Text(text).Replace("_{", "_ {").Replace("^{", "^ {");

    public static string Title(Run run, FrameResult frame, string what) =>
        $"{(run.Name == "" ? "" : run.Name + ", ")}frame {frame.Frame}: {what}";

    public static OxyColor ColourOf(int? track, byte alpha = 255)
    {
        var (red, green, blue) = Palette.Of(track);
        return OxyColor.FromArgb(alpha, red, green, blue);
    }

    /// <summary>Makes this a drawing without axes, with y downwards and one scale for x and y.</summary>
    public void Canvas(OxyRect area)
    {
        Model.PlotMargins = new(0);
        Model.PlotAreaBorderThickness = new(0);
        height = Math.Clamp(LayoutWidth * area.Height / area.Width, 200, 900) + TitleHeight;
        double perUnit = Math.Min(LayoutWidth / area.Width, (height - TitleHeight) / area.Height);
        double halfWidth = LayoutWidth / perUnit / 2;
        double halfHeight = (height - TitleHeight) / perUnit / 2;
        Model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                IsAxisVisible = false,
                Minimum = area.Center.X - halfWidth,
                Maximum = area.Center.X + halfWidth,
            }
        );
        Model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                IsAxisVisible = false,
                StartPosition = 1,
                EndPosition = 0,
                Minimum = area.Center.Y - halfHeight,
                Maximum = area.Center.Y + halfHeight,
            }
        );
    }

    public void Dots(IEnumerable<DataPoint> points, OxyColor colour, double size, Mark mark = Mark.Dot)
    {
        // A ScatterSeries would take its colours from a heat map's axis.
        var series = new LineSeries
        {
            LineStyle = LineStyle.None,
            MarkerType = mark == Mark.Cross ? MarkerType.Cross : MarkerType.Circle,
            MarkerSize = size,
            MarkerFill = mark == Mark.Dot ? colour : OxyColors.Transparent,
            MarkerStroke = colour,
            MarkerStrokeThickness = mark == Mark.Dot ? 0 : 0.7,
        };
        series.Points.AddRange(points.Where(point => point.IsDefined()));
        Model.Series.Add(series);
    }

    public void Lines(
        IEnumerable<IEnumerable<DataPoint>> lines,
        OxyColor colour,
        double thickness,
        string? legend = null
    )
    {
        var series = new LineSeries
        {
            Color = colour,
            StrokeThickness = thickness,

            // For SVG, OxyPlot measures text in a narrower font than it names, and clips the legend to that.
            Title = legend is null ? null : Label(legend).PadRight(3 * legend.Length, '\u00A0'),
            MinimumSegmentLength = 0,
        };
        series.Points.AddRange(lines.SelectMany(line => line.Append(DataPoint.Undefined)));
        Model.Series.Add(series);
    }

    public void Text(
        string text,
        DataPoint above,
        OxyColor colour,
        HorizontalAlignment alignment = HorizontalAlignment.Center
    ) =>
        Model.Annotations.Add(
            new TextAnnotation
            {
                Text = Label(text),
                TextPosition = above,
                TextColor = colour,
                StrokeThickness = 0,
                TextHorizontalAlignment = alignment,
                Padding = new(1),
                Background = OxyColor.FromAColor(190, OxyColors.White),
            }
        );

    /// <summary>A line at the foot of a canvas. OxyPlot's subtitle would run into the title in an SVG.</summary>
    public void Footnote(string text)
    {
        var across = Model.Axes[0];
        var down = Model.Axes[1];
        double lift = 4 * (down.Maximum - down.Minimum) / height;
        var foot = new DataPoint((across.Minimum + across.Maximum) / 2, down.Maximum - lift);
        Text(text, foot, OxyColors.DimGray);
    }

    /// <summary>Small and without a background, as at a tick.</summary>
    public void TickLabel(string text, DataPoint at, HorizontalAlignment across, VerticalAlignment down) =>
        Model.Annotations.Add(
            new TextAnnotation
            {
                Text = text,
                TextPosition = at,
                TextColor = OxyColors.DimGray,
                FontSize = 9,
                StrokeThickness = 0,
                TextHorizontalAlignment = across,
                TextVerticalAlignment = down,
            }
        );

    public void WriteSvg(Stream output, int width)
    {
        using var drawing = new MemoryStream();
        new OxyPlot.SvgExporter
        {
            Width = LayoutWidth,
            Height = Math.Round(height),
            IsDocument = false,
            UseVerticalTextAlignmentWorkaround = true,
        }.Export(Model, drawing);
        var svg = System.Xml.Linq.XElement.Load(new MemoryStream(drawing.ToArray()));
        svg.SetAttributeValue("viewBox", $"0 0 {LayoutWidth} {Math.Round(height)}");
        svg.SetAttributeValue("width", width);
        svg.SetAttributeValue("height", Math.Round(width * height / LayoutWidth));
        svg.Save(output);
    }

    /// <summary>One below the other.</summary>
    public static void WritePng(IReadOnlyList<Figure> figures, Stream output, int width)
    {
        using var bitmap = new SKBitmap(
            width,
            Math.Max(1, (int)(width * figures.Sum(figure => figure.height) / LayoutWidth))
        );
        using (var canvas = new SKCanvas(bitmap))
        using (var context = new SkiaContext(canvas))
        {
            canvas.Clear(SKColors.White);
            canvas.Scale((float)(width / LayoutWidth));
            foreach (var figure in figures)
            {
                figure.Render(context);
                canvas.Translate(0, (float)figure.height);
            }
        }

        using var png = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        output.Write(png.AsSpan());
    }

    private void Render(SkiaContext context)
    {
        ((IPlotModel)Model).Update(true);
        ((IPlotModel)Model).Render(context, new(0, 0, LayoutWidth, height));
        if (Model.GetLastPlotException() is { } error)
            throw error;
    }
}
