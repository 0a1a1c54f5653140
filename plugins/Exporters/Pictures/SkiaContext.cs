using OxyPlot;
using SkiaSharp;

namespace HotPot.Exporters.Pictures;

/// <summary>
/// Lets OxyPlot draw on a Skia canvas with the embedded font. OxyPlot's own Skia renderer can only use the system's
/// fonts.
/// </summary>
internal sealed class SkiaContext(SKCanvas canvas) : RenderContextBase, IDisposable
{
    private static readonly SKTypeface Typeface = SKTypeface.FromStream(
        typeof(SkiaContext).Assembly.GetManifestResourceStream("DejaVuSans.ttf")
    );

    private readonly SKPaint paint = new() { IsAntialias = true };
    private readonly SKFont font = new(Typeface) { Subpixel = true };

    public override int ClipCount => canvas.SaveCount - 1;

    public void Dispose()
    {
        paint.Dispose();
        font.Dispose();
    }

    public override void PushClip(OxyRect clippingRectangle)
    {
        canvas.Save();
        canvas.ClipRect(ToSkia(clippingRectangle));
    }

    public override void PopClip() => canvas.Restore();

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => Draw(path => path.AddPoly([.. points.Select(ToSkia)], close: false), OxyColors.Undefined, stroke, thickness);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => Draw(path => path.AddPoly([.. points.Select(ToSkia)]), fill, stroke, thickness);

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    ) => Draw(path => path.AddOval(ToSkia(rect)), fill, stroke, thickness);

    public override void DrawImage(
        OxyImage source,
        double srcX,
        double srcY,
        double srcWidth,
        double srcHeight,
        double destX,
        double destY,
        double destWidth,
        double destHeight,
        double opacity,
        bool interpolate
    )
    {
        using var image = SKImage.FromEncodedData(source.GetData());
        canvas.DrawImage(
            image,
            ToSkia(new OxyRect(srcX, srcY, srcWidth, srcHeight)),
            ToSkia(new OxyRect(destX, destY, destWidth, destHeight)),
            new SKSamplingOptions(interpolate ? SKFilterMode.Linear : SKFilterMode.Nearest)
        );
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        if (string.IsNullOrEmpty(text))
            return;
        var size = MeasureText(text, fontFamily, fontSize, fontWeight);
        canvas.Save();
        canvas.Translate(ToSkia(p));
        canvas.RotateDegrees((float)rotate);

        // The alignments are −1, 0 and 1.
        canvas.DrawText(
            text,
            (float)(-size.Width * ((int)halign + 1) / 2),
            (float)(-size.Height * ((int)valign + 1) / 2 - font.Metrics.Ascent),
            font,
            With(fill, SKPaintStyle.Fill)
        );
        canvas.Restore();
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        font.Size = (float)fontSize;
        return string.IsNullOrEmpty(text) ? OxySize.Empty : new(font.MeasureText(text), font.Spacing);
    }

    private static SKPoint ToSkia(ScreenPoint point) => new((float)point.X, (float)point.Y);

    private static SKRect ToSkia(OxyRect rect) =>
        new((float)rect.Left, (float)rect.Top, (float)rect.Right, (float)rect.Bottom);

    private SKPaint With(OxyColor colour, SKPaintStyle style)
    {
        paint.Color = new(colour.R, colour.G, colour.B, colour.A);
        paint.Style = style;
        return paint;
    }

    private void Draw(Action<SKPath> outline, OxyColor fill, OxyColor stroke, double thickness)
    {
        using var path = new SKPath();
        outline(path);
        paint.StrokeWidth = (float)thickness;
        if (fill.IsVisible())
            canvas.DrawPath(path, With(fill, SKPaintStyle.Fill));
        if (stroke.IsVisible() && thickness > 0)
            canvas.DrawPath(path, With(stroke, SKPaintStyle.Stroke));
    }
}
