namespace HotPot;

/// <summary>
/// The temperatures of one region of one object in one image, in °C. They are NaN unless its status is "ok".
/// </summary>
/// <param name="Time">In seconds; NaN where the inputs give no times.</param>
public readonly record struct RegionReading(long Frame, long RightFrame, double Time, int Track, string Region)
{
    public Id LeftObject { get; init; }

    /// <summary>ok, faces-away, covered, outside, no-landmarks, no-values or no-image.</summary>
    public string Status { get; init; } = "ok";

    public double Mean { get; init; } = double.NaN;

    public double Max { get; init; } = double.NaN;

    public double Min { get; init; } = double.NaN;

    /// <summary>How many were read.</summary>
    public int Pixels { get; init; }

    /// <summary>The estimated error of the region's place, in pixels.</summary>
    public double PlaceError { get; init; } = double.NaN;

    /// <summary>How much the mean changes when the region is moved by that error.</summary>
    public double MeanError { get; init; } = double.NaN;

    /// <inheritdoc cref="PlacedObject.IsEstimated"/>
    public bool IsEstimated { get; init; }
}

/// <summary>One region of one track over the recording, in °C.</summary>
/// <param name="Frames">Those in which the track is placed.</param>
/// <param name="Read">Those of them that gave a temperature.</param>
/// <param name="Mean">Of the frames' means.</param>
/// <param name="Deviation">The standard deviation of the frames' means.</param>
/// <param name="MeanOfMax">The mean of the frames' warmest pixels.</param>
public sealed record RegionSummary(
    int Track,
    string Region,
    int Frames,
    int Read,
    double Mean,
    double Deviation,
    double MeanOfMax
);

/// <summary>Where a region was read.</summary>
public sealed record RegionOutline(int Track, string Region, IReadOnlyList<Pixel> Corners);

/// <summary>An image in °C, with the regions that were read in it.</summary>
public sealed record MeasuredImage(long Frame, ScalarImage Temperatures, IReadOnlyList<RegionOutline> Outlines);

/// <summary>What <c>hotpot measure</c> has read.</summary>
/// <param name="Readings">In frame order. They are read from a temporary file each time.</param>
/// <param name="Summaries">By track, then in the order of the regions.</param>
public sealed record Measurement(
    Run Run,
    IReadOnlyList<string> Regions,
    IEnumerable<RegionReading> Readings,
    IReadOnlyList<RegionSummary> Summaries
)
{
    /// <summary>The first frame with the most regions; null if none was read.</summary>
    public MeasuredImage? Example { get; init; }

    /// <summary>How many frames had an object to measure.</summary>
    public int Frames { get; init; }

    /// <summary>How many of those had no image that could be read.</summary>
    public int FailedFrames { get; init; }
}
