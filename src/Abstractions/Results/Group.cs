namespace HotPot;

/// <summary>One point of the scene, as two or more cameras see it.</summary>
/// <param name="Id">The same from frame to frame, where the detectors' ids last.</param>
/// <param name="Points">For each view, the index of its point there, or <see cref="Group.Unseen"/>.</param>
/// <param name="Confidence">The estimated probability that the points are one.</param>
public readonly record struct GroupLandmark(Id Id, ReadOnlyMemory<int> Points, double Confidence)
{
    /// <summary>In the world; NaN for parallel rays. The host fills in this and the rest.</summary>
    public Vec3 Position { get; init; }

    /// <summary>
    /// How far off the position may be, in the world's unit: about 95 % lie within twice this. NaN for a run that an
    /// earlier release stored.
    /// </summary>
    public double Error { get; init; } = double.NaN;

    /// <summary>In pixels, the mean over the views that gave the position.</summary>
    public double ReprojectionError { get; init; }

    /// <summary>A bit for each view that disagrees with the others, and so did not give the position.</summary>
    public uint Outvoted { get; init; }

    internal double DoubtedError => HotPot.Confidence.Widen(Error, Confidence);

    /// <summary>A bit for each view that gave the position.</summary>
    internal uint Views => Group.SeenIn(Points.Span) & ~Outvoted;
}

/// <summary>One object of the scene, as two or more cameras see it.</summary>
/// <param name="Objects">For each view, the index of its object there, or <see cref="Unseen"/>.</param>
/// <param name="Confidence">The estimated probability that the objects are one.</param>
public sealed record Group(IReadOnlyList<int> Objects, IReadOnlyList<GroupLandmark> Landmarks, double Confidence)
{
    public const int Unseen = -1;

    /// <summary>The median of its landmarks' positions. The host fills in this and the rest.</summary>
    public Vec3 Position { get; init; }

    /// <summary>The median distance of its landmarks from <see cref="Position"/>.</summary>
    public double Size { get; init; }

    /// <summary>The same number for the same object through the recording.</summary>
    public int Track { get; init; }

    /// <summary>A bit for each view whose entry is not <see cref="Unseen"/>.</summary>
    internal static uint SeenIn(ReadOnlySpan<int> byView)
    {
        uint views = 0;
        for (int view = 0; view < byView.Length; view++)
            views |= byView[view] == Unseen ? 0 : 1u << view;
        return views;
    }
}
