using OxyPlot;
using OxyPlot.Annotations;
using SkiaSharp;

namespace HotPot.Exporters.Pictures;

/// <summary>One camera's image as a panel of height 1 in a drawing.</summary>
internal sealed class ViewPanel
{
    private readonly FrameResult frame;
    private readonly int view;
    private readonly IReadOnlyList<Group> groups;
    private readonly OxyRect shown;
    private readonly OxyImage? underlay;

    public ViewPanel(FrameResult frame, int view, SKBitmap? image = null, bool wholeImage = false)
    {
        this.frame = frame;
        this.view = view;
        groups = frame.Groups;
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
            isBrief
                ? View.Camera.Name
                : $"{side}{camera}: x {shown.Left:0}–{shown.Right:0}, y {shown.Top:0}–{shown.Bottom:0} px",
            new(Start, Top - 0.005),
            OxyColors.DimGray,
            HorizontalAlignment.Left
        );
        foreach (var (index, set) in View.Objects.Index())
        {
            int? track = TrackOf(index);
            var all = Array.ConvertAll(set.Points.ToArray(), point => At(point.Pixel));
            var points = all.Where(point => point.IsDefined()).ToList();
            if (points.Count == 0)
                continue;
            figure.Dots(points, Figure.ColourOf(track), points.Count > 200 ? 1.1 : 1.9);
            string label = track is null ? $"{set.Id}: unmatched" : $"{set.Id}: track {track}";
            figure.Text(
                isBrief ? $"{track}" : label,
                new(points.Average(point => point.X), points.Min(point => point.Y) - 0.01),
                Figure.ColourOf(track)
            );
        }
    }

    private int? TrackOf(int objectIndex) => groups.FirstOrDefault(group => group.Objects[view] == objectIndex)?.Track;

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
