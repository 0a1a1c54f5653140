namespace HotPot.Host.Measuring;

/// <summary>An image that is read in °C.</summary>
internal sealed class Thermogram(ScalarImage image, TemperatureUnit unit)
{
    // How many of a region's pixels tell what moving it does.
    private const int MostMoved = 48;

    public bool Contains(Pixel pixel) =>
        pixel.X >= -0.5 && pixel.Y >= -0.5 && pixel.X <= image.Size.Width - 0.5 && pixel.Y <= image.Size.Height - 0.5;

    /// <summary>Fills in the temperatures within a convex outline.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RegionReading Read(List<Pixel> hull, RegionReading reading)
    {
        var places = PlacesIn(hull);
        double sum = 0;
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        int count = 0;
        foreach (var place in places)
        {
            double value = At(place);
            if (!double.IsFinite(value))
                continue;
            sum += value;
            least = double.MinNative(least, value);
            most = double.MaxNative(most, value);
            count++;
        }

        if (count == 0)
            return reading with { Status = ReadingStatus.NoValues };
        return reading with
        {
            Mean = sum / count,
            Min = least,
            Max = most,
            Pixels = count,
            MeanError = ChangeWhenMoved(places, reading.PlaceError),
        };
    }

    public ScalarImage InCelsius()
    {
        var values = new float[image.Size.Width * image.Size.Height];
        for (int k = 0; k < values.Length; k++)
            values[k] = (float)unit.Celsius(image[k % image.Size.Width, k / image.Size.Width]);
        return ScalarImage.Of<float>(image.Size, values, "celsius");
    }

    // The pixels whose centres lie within. A line is read once a pixel, and what holds no centre at its middle.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Pixel> PlacesIn(List<Pixel> hull)
    {
        List<Pixel> places = [];
        if (hull is [var from, var to])
        {
            int steps = 1 + (int)from.DistanceTo(to);
            for (double step = 0; step <= steps; step++)
                places.Add(new(double.Lerp(from.X, to.X, step / steps), double.Lerp(from.Y, to.Y, step / steps)));
        }
        else if (hull.Count > 2)
        {
            double bottom = hull.Max(corner => corner.Y);
            for (double y = Math.Ceiling(hull.Min(corner => corner.Y)); y <= bottom; y++)
            {
                var (left, right) = ConvexHull.RowOf(hull, y);
                for (double x = Math.Ceiling(left); x <= right; x++)
                    places.Add(new(x, y));
            }
        }

        return places.Count > 0 ? places : [new(hull.Average(corner => corner.X), hull.Average(corner => corner.Y))];
    }

    // The root mean square over four directions.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ChangeWhenMoved(List<Pixel> places, double distance)
    {
        if (!double.IsFinite(distance))
            return double.NaN;
        ReadOnlySpan<Pixel> moves = [new(distance, 0), new(-distance, 0), new(0, distance), new(0, -distance)];
        double squares = 0;
        foreach (var move in moves)
        {
            double sum = 0;
            int count = 0;
            for (int k = 0; k < places.Count; k += 1 + places.Count / MostMoved)
            {
                double change = At(new(places[k].X + move.X, places[k].Y + move.Y)) - At(places[k]);
                sum += double.IsFinite(change) ? change : 0;
                count += double.IsFinite(change) ? 1 : 0;
            }

            squares += sum * sum / count / count;
        }

        return Math.Sqrt(squares / moves.Length);
    }

    // Bilinear, with the edge pixels going on beyond the image.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(Pixel place)
    {
        double x = Math.Clamp(place.X, 0, image.Size.Width - 1);
        double y = Math.Clamp(place.Y, 0, image.Size.Height - 1);
        int row = (int)y;
        double upper = AlongRow(x, row);
        return unit.Celsius(y == row ? upper : double.Lerp(upper, AlongRow(x, row + 1), y - row));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AlongRow(double x, int row)
    {
        int column = (int)x;
        return x == column ? image[column, row] : double.Lerp(image[column, row], image[column + 1, row], x - column);
    }
}
