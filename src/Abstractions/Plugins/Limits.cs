namespace HotPot;

/// <summary>
/// The most that HotPot reads. Loaders check what a header claims against these before they allocate.
/// </summary>
public static class Limits
{
    /// <summary>Points in one camera's frame.</summary>
    public static int PointsPerFrame => 100_000;

    /// <summary>Objects in one camera's frame.</summary>
    public static int ObjectsPerFrame => 5000;

    /// <summary>How many of those may have more than one point.</summary>
    public static int BodiesPerFrame => 500;

    /// <summary>Levels of lists and maps within each other.</summary>
    public static int Nesting => 32;

    /// <summary>Bytes, after unpacking, of anything that has to be held in memory whole.</summary>
    public static long BytesInMemory => 1L << 30;

    /// <summary>Bytes of a calibration file.</summary>
    public static long CalibrationBytes => 64L << 20;

    /// <exception cref="InputException">One frame has more points or objects than the limit.</exception>
    public static void CheckFrame(long objects, long points, string? place = null)
    {
        if (objects > ObjectsPerFrame)
            throw new InputException(
                $"a frame has {objects:N0} objects, and the limit is {ObjectsPerFrame:N0}",
                "Check that frames and objects are not mixed up.",
                place
            );
        if (points > PointsPerFrame)
            throw new InputException(
                $"a frame has {points:N0} points, and the limit is {PointsPerFrame:N0}",
                "Check that the frames are told apart, or thin the points out.",
                place
            );
    }
}
