namespace HotPot.Host.Measuring;

/// <summary>
/// From a camera's calibrated pixels to those of its stored images. These are the ones that its detector saw, or else
/// the calibrated ones.
/// </summary>
internal sealed class ImageFit
{
    // A principal point lies within this share of the image from its middle.
    private const double MostOffCentre = 0.2;

    private const int MostTelemetryRows = 4;

    private readonly ViewSettings? view;
    private readonly ImageSize calibrated;
    private readonly (double X, double Y) scale = (1, 1);
    private readonly (double X, double Y) origin;

    /// <param name="view">Null to take the images as calibrated, whatever the detector saw.</param>
    /// <param name="place">The file of the image whose size is given.</param>
    public ImageFit(Camera camera, ViewSettings? view, ImageSize size, string place)
    {
        Size = size;
        calibrated = camera.Size ?? SizeIfPlausible(camera, view, size, place);
        var unturned = view?.Turn % 180 == 90 ? new(calibrated.Height, calibrated.Width) : calibrated;
        var resized = view?.Size is { } given && given != calibrated ? given : unturned;
        var (x, y) = view?.Scale ?? (1, 1);
        var detected = new ImageSize((int)Math.Round(resized.Width / x), (int)Math.Round(resized.Height / y));
        bool isCropped = view is not null && view.Shift != (0, 0);
        bool isDetected = isCropped
            ? size != calibrated && size.Width <= detected.Width && size.Height <= detected.Height
            : size == detected;
        if (isDetected)
        {
            this.view = view;
            scale = (x * unturned.Width / resized.Width, y * unturned.Height / resized.Height);
            origin = ((scale.X / x - 1) / 2, (scale.Y / y - 1) / 2);
        }
        else if (size != calibrated)
        {
            string other = detected == calibrated ? "" : $" and its detector saw {detected}";
            throw new InputException(
                $"it is {size}, but the camera '{camera.Name}' is calibrated at {calibrated}{other}",
                RemedyFor(size, calibrated),
                place
            );
        }
    }

    public ImageSize Size { get; }

    /// <summary>The size cannot tell whether the images are mirrored or turned like the landmarks.</summary>
    public bool IsAmbiguous => view is not null && Size == calibrated && (view.IsMirrored || view.Turn != 0);

    /// <summary>Stored pixels for each calibrated one.</summary>
    public double Magnification => 2 / (scale.X + scale.Y);

    public Pixel Apply(Pixel pixel)
    {
        if (view is null)
            return pixel;
        double x = pixel.X - view.Shift.X;
        double y = pixel.Y - view.Shift.Y;
        double right = calibrated.Width - 1;
        double bottom = calibrated.Height - 1;
        Pixel unturned = view.Turn switch
        {
            90 => new(y, right - x),
            180 => new(right - x, bottom - y),
            270 => new(bottom - y, x),
            _ => new(x, y),
        };
        double edge = view.Turn % 180 == 0 ? right : bottom;
        double unmirrored = view.IsMirrored ? edge - unturned.X : unturned.X;
        return new((unmirrored - origin.X) / scale.X, (unturned.Y - origin.Y) / scale.Y);
    }

    private static string RemedyFor(ImageSize size, ImageSize wanted)
    {
        int extra = size.Height - wanted.Height;
        if (size.Width == wanted.Width && extra is > 0 and <= MostTelemetryRows)
            return $"If its last rows are the camera's telemetry, drop them with --telemetry-rows {extra}.";
        if (size.Width == wanted.Width && size.Height % wanted.Height == 0)
            return $"The file seems to hold several images, {size.Height / wanted.Height} below each other. "
                + "Export a file for each.";
        if (size.Width == 2 * wanted.Width && extra == 0)
            return "If it is text, commas may be both its separator and its decimal mark. "
                + "Export it with semicolons or decimal points.";
        return "Give that camera's images as they were recorded, without scaling or a colour bar.";
    }

    private static ImageSize SizeIfPlausible(Camera camera, ViewSettings? view, ImageSize size, string place)
    {
        var centre = new Pixel(camera.Intrinsics.Row0.Z, camera.Intrinsics.Row1.Z);
        var (x, y) = view?.Scale ?? (1, 1);
        ImageSize[] readings = [new((int)Math.Round(size.Width * x), (int)Math.Round(size.Height * y)), size];
        foreach (var reading in readings)
        {
            double sideways = Math.Abs(centre.X / reading.Width - 0.5);
            double upwards = Math.Abs(centre.Y / reading.Height - 0.5);
            if (Math.Max(sideways, upwards) <= MostOffCentre)
                return reading;
        }

        throw new InputException(
            $"it is {size}, but the middle of the camera '{camera.Name}' is at {centre.X:0}, {centre.Y:0}",
            "Give that camera's images as they were recorded. If these are, match again with the camera's size given.",
            place
        );
    }
}
