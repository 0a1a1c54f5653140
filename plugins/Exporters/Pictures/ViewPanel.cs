using OxyPlot;
using OxyPlot.Annotations;
using SkiaSharp;

namespace HotPot.Exporters.Pictures;

/// <summary>One camera's image as a panel of height 1 in a drawing.</summary>
internal sealed class ViewPanel
{
    public const string Legend = "● sure, ○ unsure (confidence under 0.9), grey: unmatched. Axes are in pixels.";

    private const double TickLength = 0.012;

    private readonly Run run;
    private readonly FrameResult frame;
    private readonly PointLinks links;
    private readonly int view;
    private readonly OxyRect shown;
    private readonly OxyImage? underlay;

    public ViewPanel(
        Run run,
        FrameResult frame,
        PointLinks links,
        int view,
        SKBitmap? image = null,
        bool wholeImage = false
    )
    {
        this.run = run;
        this.frame = frame;
        this.links = links;
        this.view = view;

        View = frame.Views[view];

        var size = View.Camera.Size ?? (image is null ? null : new ImageSize(image.Width, image.Height));
        shown =
            (wholeImage || View.Count == 0) && size is var (width, height)
                ? new(0, 0, width, height)
                : AroundLandmarks();
        if (image is not null)
            underlay = Crop(image, size!.Value);
    }

    public bool IsLeft => ReferenceEquals(View, frame.Left);

    public CameraView View { get; }

    /// <summary>Where the panel begins in the drawing.</summary>
    public double Start { get; set; }

    public double Top { get; set; }

    /// <summary>The same frame of another run. The points that have other partners there are marked.</summary>
    public PointLinks? Other { get; init; }

    public IReadOnlySet<int> Differing => field ??= Other is null ? [] : links.Differing(view, Other);

    public double Width => shown.Width / shown.Height;

    /// <summary>The index among a frame's views of one of the two that its pairs are of.</summary>
    public static int ViewOf(FrameResult frame, bool isLeft) =>
        frame.Views.ToList().IndexOf(isLeft ? frame.Left : frame.Right);

    public DataPoint At(Pixel pixel) =>
        shown.Contains(pixel.X, pixel.Y)
            ? new(Start + (pixel.X - shown.Left) / shown.Height, Top + (pixel.Y - shown.Top) / shown.Height)
            : DataPoint.Undefined;

    /// <summary>Draws the border, the caption, the underlay and every object with its label.</summary>
    /// <param name="isBrief">For one of many panels: an object is labelled by its track alone.</param>
    public void Draw(Figure figure, bool isBrief = false)
    {
        if (underlay is not null)
        {
            figure.Model.Annotations.Add(
                new ImageAnnotation
                {
                    ImageSource = underlay,
                    X = new(Start, PlotLengthUnit.Data),
                    Y = new(Top, PlotLengthUnit.Data),
                    Width = new(Width, PlotLengthUnit.Data),
                    Height = new(1, PlotLengthUnit.Data),
                    HorizontalAlignment = HorizontalAlignment.Left,
                    VerticalAlignment = VerticalAlignment.Top,
                    Layer = AnnotationLayer.BelowSeries,
                    Interpolate = true,
                }
            );
        }

        figure.Lines(
            [
                [
                    new(Start, Top),
                    new(Start + Width, Top),
                    new(Start + Width, Top + 1),
                    new(Start, Top + 1),
                    new(Start, Top),
                ],
            ],
            OxyColors.Gray,
            1
        );
        string side = IsLeft ? "left" : "right";
        string camera =
            View.Camera.Name == side || View.Camera.Name.All(char.IsAsciiDigit) ? "" : $" ({View.Camera.Name})";
        figure.Text(
            isBrief ? View.Camera.Name : side + camera,
            new(Start, Top - 0.005),
            OxyColors.DimGray,
            HorizontalAlignment.Left
        );
        DrawTicks(figure, most: isBrief ? 3 : 6);
        for (int index = 0; index < View.Objects.Count; index++)
            DrawObject(figure, index, isBrief);
        figure.Dots(Differing.Select(point => At(View[point].Pixel)), OxyColors.Black, 2.2, Mark.Cross);
    }

    private void DrawTicks(Figure figure, int most)
    {
        List<DataPoint[]> ticks = [];
        foreach (double x in Ticks.Between(shown.Left, shown.Right, most))
        {
            double at = Start + (x - shown.Left) / shown.Height;
            ticks.Add([new(at, Top + 1), new(at, Top + 1 + TickLength)]);
            figure.TickLabel(Ticks.Label(x), ticks[^1][1], HorizontalAlignment.Center, VerticalAlignment.Top);
        }

        foreach (double y in Ticks.Between(shown.Top, shown.Bottom, most))
        {
            double at = Top + (y - shown.Top) / shown.Height;
            ticks.Add([new(Start, at), new(Start - TickLength, at)]);
            figure.TickLabel(Ticks.Label(y), ticks[^1][1], HorizontalAlignment.Right, VerticalAlignment.Middle);
        }

        figure.Lines(ticks, OxyColors.Gray, 1);
    }

    private void DrawObject(Figure figure, int index, bool isBrief)
    {
        var (start, count) = View.PointsOf(index);
        var visible = Enumerable.Range(start, count).Where(point => At(View[point].Pixel).IsDefined()).ToList();
        if (visible.Count == 0)
            return;
        IEnumerable<DataPoint> Having(Predicate<double> confidence) =>
            visible.Where(point => confidence(links.ConfidenceOf(view, point))).Select(point => At(View[point].Pixel));
        int? track = TrackOf(index);
        var colour = Figure.ColourOf(track);
        double size = Having(confidence => confidence >= 0).Count() > 200 ? 1.2 : 1.9;
        figure.Dots(Having(double.IsNaN), Figure.ColourOf(null), visible.Count > 200 ? 0.8 : 1.3);
        figure.Dots(Having(confidence => confidence < Confidence.Sure), colour, size, Mark.Ring);
        figure.Dots(Having(confidence => confidence >= Confidence.Sure), colour, size);

        string who = track is { } number ? Printable.Track(run, number) : "unmatched";
        string brief = track is { } own ? run.TrackNames.GetValueOrDefault(own, $"{own}") : "";
        var all = Having(_ => true).ToList();
        var above = new DataPoint(all.Average(point => point.X), all.Min(point => point.Y) - 0.01);
        figure.Text(isBrief ? brief : $"{View.Objects[index].Id}: {who}", above, colour);
    }

    private int? TrackOf(int objectIndex) => frame.TrackOf(view, objectIndex);

    private OxyRect AroundLandmarks()
    {
        Pixel[] pixels = [.. Enumerable.Range(0, View.Count).Select(k => View[k].Pixel).DefaultIfEmpty()];
        var box = OxyRect.Create(
            pixels.Min(p => p.X),
            pixels.Min(p => p.Y),
            pixels.Max(p => p.X),
            pixels.Max(p => p.Y)
        );
        double longer = Math.Max(Math.Max(box.Width, box.Height), View.Camera.FocalLength / 100);
        return box.Inflate(
            Math.Max(0.1 * longer, (0.7 * longer - box.Width) / 2),
            Math.Max(0.12 * longer, (0.7 * longer - box.Height) / 2)
        );
    }

    // The image may have been saved at another size than the camera's.
    private OxyImage Crop(SKBitmap image, ImageSize size)
    {
        float scale = (float)(1000 / Math.Max(shown.Width, shown.Height));
        using var part = new SKBitmap((int)Math.Ceiling(scale * shown.Width), (int)Math.Ceiling(scale * shown.Height));
        using (var canvas = new SKCanvas(part))
        using (var source = SKImage.FromBitmap(image))
        {
            canvas.Clear(SKColors.White);
            canvas.Scale(scale);
            canvas.DrawImage(
                source,
                SKRect.Create((float)(-shown.Left - 0.5), (float)(-shown.Top - 0.5), size.Width, size.Height),
                new SKSamplingOptions(SKFilterMode.Linear)
            );
        }

        using var png = part.Encode(SKEncodedImageFormat.Png, 100);
        return new(png.ToArray());
    }
}
