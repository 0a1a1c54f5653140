using System.Runtime.CompilerServices;
using HotPot.Host.Pipeline;

namespace HotPot.Host.Inputs;

/// <summary>
/// From a file's coordinates to the calibrated image's pixels: scale, mirror, turn clockwise, then shift.
/// </summary>
internal sealed class ImageMapping
{
    private readonly double scaleX = 1,
        scaleY = 1,
        shiftX,
        shiftY,
        width,
        height,
        leastConfidence;
    private readonly bool mirror;
    private readonly int turn;

    /// <param name="resizedTo">The size of the image that the detector saw, if it is not the calibrated one.</param>
    public ImageMapping(
        string side,
        Settings settings,
        Camera camera,
        ImageSize? resizedTo,
        CoordinateRange range,
        string place
    )
    {
        mirror = settings.Flag(side + "-mirror");
        turn = int.Parse(settings.Choice(side + "-rotate", "0", "90", "180", "270") ?? "0");
        leastConfidence = settings.Number("min-confidence") ?? double.NegativeInfinity;
        string? units = settings.Choice(side + "-units", "pixels", "fractions");
        AreFractions = units is null ? range.LooksFractional(camera) : units == "fractions";
        if (units is null && AreFractions && range.IsCentredOnZero)
        {
            throw new InputException(
                "the coordinates are small and lie around zero, like world landmarks in metres",
                $"Save the image landmarks, or confirm with --{side}-units fractions.",
                place
            );
        }

        if (camera.Size is null && (AreFractions || mirror || turn != 0))
        {
            throw new InputException(
                $"{(AreFractions ? "the coordinates are fractions of" : "mirroring and turning need")} the image size, which the calibration does not give",
                $"Add --{side}-size WxH.",
                place
            );
        }

        // Before the turn, the image may lie on its side.
        var size = camera.Size ?? default;
        (width, height) = turn % 180 == 0 ? (size.Width, size.Height) : (size.Height, size.Width);
        if (AreFractions)
        {
            scaleX = width;
            scaleY = height;
        }
        else if (resizedTo is { } seen)
        {
            scaleX = width / seen.Width;
            scaleY = height / seen.Height;
        }
        if (settings.Pair(side + "-scale", above: 0) is var (factorX, factorY))
        {
            scaleX *= factorX;
            scaleY *= factorY;
        }
        (shiftX, shiftY) = settings.Pair(side + "-shift") ?? (0, 0);
    }

    public bool AreFractions { get; }

    public IReadOnlyList<LandmarkSet> Apply(IReadOnlyList<LandmarkSet> objects) =>
        scaleX == 1
        && scaleY == 1
        && shiftX == 0
        && shiftY == 0
        && !mirror
        && turn == 0
        && double.IsInfinity(leastConfidence)
            ? objects
            : [.. objects.Select(Apply)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LandmarkSet Apply(LandmarkSet set)
    {
        var mapped = new Landmark[set.Points.Length];
        int count = 0;

        // Pixel centres run from 0 to size − 1, fractions from edge to edge.
        double right = AreFractions ? width : width - 1;
        double bottom = AreFractions ? height : height - 1;
        foreach (ref readonly var point in set.Points.Span)
        {
            if (point.Confidence < leastConfidence)
                continue;
            double x = mirror ? right - point.X * scaleX : point.X * scaleX;
            double y = point.Y * scaleY;
            (x, y) = turn switch
            {
                90 => (bottom - y, x),
                180 => (right - x, bottom - y),
                270 => (y, right - x),
                _ => (x, y),
            };
            mapped[count++] = new(point.Id, x + shiftX, y + shiftY, point.Confidence);
        }

        return new(set.Id, mapped.AsMemory(0, count));
    }
}
