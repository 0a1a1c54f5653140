namespace HotPot.Host.Records;

/// <summary>A moment at which a track may pass to another individual.</summary>
/// <param name="Other">The track that it may be exchanged with; null if a newcomer may have taken it over.</param>
internal readonly record struct Doubt(long Frame, int Track, int? Other);

/// <summary>The track of every group of a run. It is derived from the stored frames, and stored beside them.</summary>
/// <param name="Frames">For each frame, the tracks of its groups.</param>
internal sealed record TrackLayer(IReadOnlyList<int[]> Frames)
{
    /// <summary>The track of a group that is no individual.</summary>
    public const int Nobody = -1;

    /// <summary>Tracks are numbered from 0.</summary>
    public int Count { get; } = Frames.SelectMany(tracks => tracks).Append(Nobody).Max() + 1;

    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>The frames are unrelated, so each group is a track of its own.</summary>
    public bool AreStills { get; init; }
}
