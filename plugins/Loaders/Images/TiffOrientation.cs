namespace HotPot.Loaders.Images;

/// <summary>Shows a TIFF's samples as its orientation tag asks, as OpenCV and Pillow do.</summary>
internal static class TiffOrientation
{
    public const int AsStored = 1;

    public static ScalarImage Apply(ScalarImage stored, int orientation)
    {
        if (orientation is <= AsStored or > 8)
            return stored;

        // From 5 on, a stored row is a column.
        bool isTransposed = orientation >= 5;
        bool reversesRows = orientation is 2 or 3 or 7 or 8;
        bool reversesColumns = orientation is 3 or 4 or 6 or 7;
        var (width, height) = stored.Size;
        var size = isTransposed ? new ImageSize(height, width) : stored.Size;
        var values = new double[width * height];
        for (int k = 0; k < values.Length; k++)
        {
            var (row, column) = Math.DivRem(k, size.Width);
            var (x, y) = isTransposed ? (row, column) : (column, row);
            values[k] = stored[reversesRows ? width - 1 - x : x, reversesColumns ? height - 1 - y : y];
        }

        return ScalarImage.Of<double>(size, values);
    }
}
