namespace HotPot.Host.Inputs;

/// <summary>
/// From a file's coordinates to the calibrated image's pixels: scale, mirror, turn clockwise, then shift.
/// </summary>
internal sealed class ImageMapping
{
    private readonly ViewSettings settings;
    private readonly (double X, double Y) scale;
    private readonly bool hasConfidenceAsZ;

    // Resizing keeps the edges of an image, which lie half a pixel outside the first centre.
    private readonly (double X, double Y) origin;

    // The far edges of the image before the turn. Pixel centres run from 0 to size − 1, fractions from edge to edge.
    private readonly double right;
    private readonly double bottom;

    public ImageMapping(ViewSettings settings, PlacedCamera placed, OpenView view)
    {
        this.settings = settings;
        AreFractions = settings.Units is { } units
            ? units != CoordinateUnits.Pixels
            : view.Range.LooksFractional(placed.Camera);
        Verify(placed.Camera, view);

        var (width, height) = placed.Camera.Size ?? default;
        if (settings.Turn % 180 != 0)
            (width, height) = (height, width);
        right = AreFractions ? width : width - 1;
        bottom = AreFractions ? height : height - 1;

        (double X, double Y) toCalibrated = (1, 1);
        if (AreFractions)
            toCalibrated = (width, height);
        else if (placed.ResizedTo is { } seen)
            toCalibrated = ((double)width / seen.Width, (double)height / seen.Height);
        hasConfidenceAsZ = view.Range.HasConfidenceAsZ;
        origin = AreFractions ? default : ((toCalibrated.X - 1) / 2, (toCalibrated.Y - 1) / 2);
        if (settings.Units == CoordinateUnits.Centred)
        {
            toCalibrated = (width / 2.0, height / 2.0);
            origin = toCalibrated;
        }

        scale = (toCalibrated.X * settings.Scale.X, toCalibrated.Y * settings.Scale.Y);
    }

    public bool AreFractions { get; }

    private bool IsTurnedOrMirrored => settings.IsMirrored || settings.Turn != 0;

    public IReadOnlyList<LandmarkSet> Apply(IReadOnlyList<LandmarkSet> objects)
    {
        bool movesPoints = scale != (1, 1) || settings.Shift != (0, 0) || IsTurnedOrMirrored;
        bool dropsPoints = double.IsFinite(settings.MinConfidence);
        return movesPoints || dropsPoints ? [.. objects.Select(Apply)] : objects;
    }

    private void Verify(Camera camera, OpenView view)
    {
        string place = view.Source.Files.Shown;
        if (settings.Units is null && AreFractions && view.Range.IsCentredOnZero)
            throw new InputException(
                "the coordinates are small and lie around zero, like world landmarks in metres or a scale from -1 to 1",
                $"Save the image landmarks. For -1 to 1, add {KnownSettings.Units.For(settings, "centred")}; "
                    + $"for 0 to 1, {KnownSettings.Units.For(settings, "fractions")}.",
                place
            );

        if (camera.Size is null && (AreFractions || IsTurnedOrMirrored))
        {
            string need = AreFractions ? "the coordinates are fractions of" : "mirroring and turning need";
            throw new InputException(
                $"{need} the image size, which the calibration does not give",
                $"Add {KnownSettings.Size.For(settings, "WxH")}.",
                place
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LandmarkSet Apply(LandmarkSet set)
    {
        var mapped = new Landmark[set.Points.Length];
        int count = 0;
        foreach (ref readonly var point in set.Points.Span)
        {
            if ((hasConfidenceAsZ ? point.Z : point.Confidence) < settings.MinConfidence)
                continue;
            double scaled = point.X * scale.X + origin.X;
            double x = settings.IsMirrored ? right - scaled : scaled;
            double y = point.Y * scale.Y + origin.Y;
            Pixel turned = settings.Turn switch
            {
                90 => new(bottom - y, x),
                180 => new(right - x, bottom - y),
                270 => new(y, right - x),
                _ => new(x, y),
            };
            mapped[count] = point with
            {
                X = turned.X + settings.Shift.X,
                Y = turned.Y + settings.Shift.Y,
                Z = point.Z * scale.X,
            };
            count++;
        }

        return new(set.Id, mapped.AsMemory(0, count));
    }
}
