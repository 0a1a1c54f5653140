namespace HotPot.Host.Checking;

/// <summary>The sizes that cameras deliver and that people resize images to.</summary>
internal static class UsualSizes
{
    private const double Tolerance = 0.1;

    private static readonly int[] Widths = [160, 320, 384, 640, 800, 960, 1024, 1280, 1440, 1920, 2560, 3840];
    private static readonly int[] Heights = [120, 240, 288, 360, 480, 512, 600, 720, 768, 960, 1080, 1200, 1440, 2160];
    private static readonly double[] Factors = [2, 0.5, 1.5, 2 / 3.0, 3, 4, 4 / 3.0, 0.75, 1 / 3.0, 0.25];

    /// <summary>The principal point is near the middle.</summary>
    public static ImageSize LikelyFor(Camera camera) =>
        new(Nearest(2 * camera.Intrinsics.Row0.Z, Widths), Nearest(2 * camera.Intrinsics.Row1.Z, Heights));

    /// <summary>The factors that would undo a resizing, the commoner first.</summary>
    public static IEnumerable<double> ResizingFactors(Camera camera)
    {
        var fromWidths = camera.Size is { } size ? Widths.Select(width => (double)size.Width / width) : [];
        var moderate = fromWidths.Where(factor => factor is > 0.3 and < 6.1 and not 1);
        return Factors.Concat(moderate).DistinctBy(factor => Math.Round(factor, 3));
    }

    private static int Nearest(double value, int[] usual)
    {
        int nearest = usual.MinBy(size => Math.Abs(size - value));
        return Math.Abs(nearest / value - 1) < Tolerance ? nearest : (int)Math.Max(1, value);
    }
}
