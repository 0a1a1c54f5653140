using System.Numerics;

namespace HotPot;

/// <summary>
/// An image with one number a pixel, such as a thermal camera's. Pixel centres have whole coordinates.
/// </summary>
public abstract class ScalarImage
{
    private protected ScalarImage(ImageSize size) => Size = size;

    public ImageSize Size { get; }

    /// <summary>The unit as <c>--unit</c> spells it, if the file states one.</summary>
    public string? Unit { get; private init; }

    /// <summary>NaN where the camera has no value.</summary>
    public abstract double this[int x, int y] { get; }

    /// <param name="rows">From the top, each from the left. They are not copied.</param>
    public static ScalarImage Of<T>(ImageSize size, ReadOnlyMemory<T> rows, string? unit = null)
        where T : INumberBase<T>
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Length, (long)size.Width * size.Height, nameof(rows));
        return new Stored<T>(size, rows) { Unit = unit };
    }

    internal ScalarImage TopRows(int count) => new Top(this, count) { Unit = Unit };

    private sealed class Top(ScalarImage whole, int rows) : ScalarImage(new(whole.Size.Width, rows))
    {
        public override double this[int x, int y] => whole[x, y];
    }

    private sealed class Stored<T>(ImageSize size, ReadOnlyMemory<T> rows) : ScalarImage(size)
        where T : INumberBase<T>
    {
        public override double this[int x, int y] => double.CreateTruncating(rows.Span[y * Size.Width + x]);
    }
}
