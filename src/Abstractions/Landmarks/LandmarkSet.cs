namespace HotPot;

/// <summary>One detected point, in the distorted image.</summary>
/// <param name="Confidence">The detector's confidence, higher being better; NaN where it gives none.</param>
public readonly record struct Landmark(Id Id, double X, double Y, double Confidence = double.NaN)
{
    /// <summary>
    /// The detector's third coordinate, scaled like x; NaN where it gives none. MediaPipe's is depth within the object.
    /// </summary>
    public double Z { get; init; } = double.NaN;

    public Pixel Pixel => new(X, Y);
}

/// <summary>The landmarks of one object (a face, a person, a board) in one image.</summary>
public sealed record LandmarkSet(Id Id, ReadOnlyMemory<Landmark> Points);

/// <summary>What one camera's detector found in one image.</summary>
/// <param name="Number">The input's own frame number; null where it has none.</param>
public sealed record LandmarkFrame(long? Number, IReadOnlyList<LandmarkSet> Objects)
{
    /// <summary>The image's name, from which the host takes the number where there is none.</summary>
    public string? Name { get; init; }

    /// <summary>The timestamp, in the unit <see cref="TimeUnit"/>.</summary>
    public double? Time { get; init; }

    /// <summary>Seconds in one unit of <see cref="Time"/>; null where the input does not say.</summary>
    public double? TimeUnit { get; init; }

    /// <summary>The line of the file where the frame begins, for messages; 0 if it has no lines.</summary>
    public int Line { get; init; }
}
