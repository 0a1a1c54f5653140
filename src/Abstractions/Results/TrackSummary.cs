namespace HotPot;

/// <summary>Frames in a row, such as those in which a track is matched, by their numbers.</summary>
public readonly record struct Stretch(long First, long Last)
{
    internal bool Contains(long frame) => frame >= First && frame <= Last;
}

/// <summary>One person or animal through a recording.</summary>
/// <param name="Name">Empty unless the user gave one.</param>
/// <param name="Frames">How many it is matched in.</param>
public sealed record TrackSummary(int Track, string Name, int Frames, IReadOnlyList<Stretch> Stretches);
