using SkiaSharp;

namespace HotPot.Exporters.Pictures;

/// <summary>A camera's image, to lay under a figure.</summary>
internal static class Underlay
{
    // The share of the pixels that may be darker than black, or lighter than white: dead and hot ones.
    private const double Clipped = 0.001;

    /// <summary>A thermal image uses a sliver of its 16 bits, so it is stretched from black to white.</summary>
    public static SKBitmap Read(string path, ExportJob job)
    {
        if (job.ReadImage?.Invoke(path) is { } image)
            return Stretched(image);
        using var stream = new InputFile(path).OpenRead();
        return SKBitmap.Decode(stream)
            ?? throw new InputException(
                "this is not an image that can be read",
                "Give a PNG, JPEG, BMP or WebP file, or a thermal image.",
                path
            );
    }

    public static (double Low, double High) RangeOf(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        Array.Sort(sorted);
        int clipped = (int)(Clipped * sorted.Length);
        return sorted[clipped] < sorted[^(clipped + 1)]
            ? (sorted[clipped], sorted[^(clipped + 1)])
            : (sorted[0], sorted[^1] + 1);
    }

    private static SKBitmap Stretched(ScalarImage image)
    {
        var (width, height) = image.Size;
        double[] values = [.. Enumerable.Range(0, width * height).Select(k => image[k % width, k / width])];
        var (low, high) = RangeOf(values);
        SKColor GreyOf(double value)
        {
            byte grey = byte.CreateSaturating(256 * (value - low) / (high - low));
            return new(grey, grey, grey);
        }

        return new(width, height) { Pixels = Array.ConvertAll(values, GreyOf) };
    }
}
