namespace HotPot.Loaders.Images;

/// <summary>What all image loaders refuse, in the same words.</summary>
internal static class ImageRules
{
    private const long MostPixels = 1 << 26;

    /// <param name="kind">Such as "an 8-bit".</param>
    public static InputException NoTemperatures(string kind) =>
        new(
            $"{kind} picture holds no temperatures",
            "Export the radiometric data from the camera's software, as 16-bit PNG, TIFF or CSV."
        );

    /// <summary>So that a damaged header cannot ask for all memory.</summary>
    public static ImageSize Checked(long width, long height) =>
        width is > 0 and <= MostPixels && height is > 0 and <= MostPixels && width * height <= MostPixels
            ? new((int)width, (int)height)
            : throw new InputException(
                $"it claims to be {width}x{height}, and the limit is {MostPixels >> 20} megapixels",
                "If it is damaged, copy or export it again."
            );
}

/// <summary>A file of one image, which is read when it is asked for.</summary>
internal sealed class SingleImage(Func<IndexRange, ScalarImage> read) : IImageSeries
{
    public int Count => 1;

    public ScalarImage Read(int index, IndexRange rows) => read(rows);

    public void Dispose() { }
}
