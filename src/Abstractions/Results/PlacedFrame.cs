namespace HotPot;

/// <summary>Whether the other camera can see a placed landmark.</summary>
public enum LandmarkVisibility
{
    Visible,

    /// <summary>It is turned away, or lies behind another part of its object.</summary>
    FacesAway,

    /// <summary>Another placed object is in front of it.</summary>
    Covered,

    /// <summary>It lies outside the image.</summary>
    Outside,
}

/// <summary>One camera's landmark in the other camera's image.</summary>
/// <param name="Target">In distorted pixels; NaN if it lies behind that camera.</param>
/// <param name="Position">In the left camera's frame.</param>
/// <param name="Error">The estimated root-mean-square distance of the target from the true place, in pixels.</param>
public readonly record struct PlacedLandmark(Landmark Source, Pixel Target, Vec3 Position, double Error)
{
    public LandmarkVisibility Visibility { get; init; }

    /// <summary>The id of the other camera's landmark that it is matched with, if any.</summary>
    public Id? Partner { get; init; }
}

/// <summary>All landmarks of an object, in the order of its points, in the other camera's image.</summary>
/// <param name="Target">Its partner's id; null where the other detector missed it.</param>
public sealed record PlacedObject(
    bool IsFromLeft,
    Id Source,
    Id? Target,
    int Track,
    IReadOnlyList<PlacedLandmark> Landmarks
)
{
    /// <summary>It is placed by its size and by the frames around, rather than by a partner.</summary>
    public bool IsEstimated => Target is null;
}

/// <summary>The placed objects of one pair of frames.</summary>
/// <param name="Time">In seconds; NaN where the inputs give no times.</param>
public sealed record PlacedFrame(long Frame, long RightFrame, double Time, IReadOnlyList<PlacedObject> Objects);
