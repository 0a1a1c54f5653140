namespace HotPot.Host.Records;

/// <summary>An object as last seen. Its velocity is in length a frame.</summary>
internal sealed record Track(int Id, long Frame, Vec3 Position, Vec3 Velocity, double Size);

/// <summary>
/// All that tracking remembers. It is stored with a run, so a resumed run goes on as an unbroken one would.
/// </summary>
internal sealed record TrackingState(IReadOnlyList<Track> Tracks, int NextId)
{
    public static TrackingState Empty { get; } = new([], 0);
}
