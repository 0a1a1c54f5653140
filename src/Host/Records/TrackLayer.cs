namespace HotPot.Host.Records;

/// <summary>What tracking needs of a group: the median of its landmarks, and their median distance from it.</summary>
internal readonly record struct GroupCentre(Vec3 Position, double Size)
{
    public static GroupCentre[] Of(IEnumerable<Group> groups) =>
        [.. groups.Select(group => new GroupCentre(group.Position, group.Size))];
}

/// <summary>The track of every group of a run. It is derived from the stored frames, and stored beside them.</summary>
/// <param name="Frames">For each frame, the tracks of its groups.</param>
internal sealed record TrackLayer(IReadOnlyList<int[]> Frames)
{
    /// <summary>Tracks are numbered from 0.</summary>
    public int Count { get; } = Frames.SelectMany(tracks => tracks).DefaultIfEmpty(-1).Max() + 1;
}
