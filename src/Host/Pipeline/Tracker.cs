namespace HotPot.Host.Pipeline;

/// <summary>An object as last seen. Its velocity is in length a frame.</summary>
internal sealed record Track(int Id, long Frame, Vec3 Position, Vec3 Velocity, double Size);

/// <summary>
/// Follows matched objects in 3D. Its whole state is stored with a run's progress, so a resumed run goes on as an
/// unbroken one would.
/// </summary>
internal sealed record Tracker(IReadOnlyList<Track> Tracks, int NextId)
{
    public const int DefaultGap = 90;

    // In object sizes: how far an object may be from where it is expected, at once, more for each unseen frame, and at
    // most.
    private const double NearGate = 3;
    private const double GatePerFrame = 0.5;
    private const double WidestGate = 10;

    // Motion is trusted for about this many frames.
    private const double Momentum = 10;

    public static Tracker Empty { get; } = new([], 0);

    /// <summary>
    /// The objects with their tracks, and the state after them. The nearest pairs of track and object are joined first.
    /// </summary>
    public (ObjectMatch[] Objects, Tracker Next) Follow(long frame, IReadOnlyList<ObjectMatch> objects, int longestGap)
    {
        var tracks = Tracks.Where(track => frame - track.Frame <= longestGap + 1L).ToList();
        var candidates = new List<(double Distance, int Track, int Object)>();
        for (int t = 0; t < tracks.Count; t++)
        {
            for (int k = 0; k < objects.Count; k++)
            {
                if (Distance(tracks[t], frame, objects[k]) is { } distance)
                    candidates.Add((distance, t, k));
            }
        }

        candidates.Sort();
        var followed = objects.Select(match => match with { Track = -1 }).ToArray();
        foreach (var (_, t, k) in candidates)
        {
            if (tracks[t].Frame == frame || followed[k].Track >= 0)
                continue;
            var old = tracks[t];
            var seen = objects[k];
            var velocity = 0.7 * old.Velocity + 0.3 * (seen.Position - old.Position) / (frame - old.Frame);
            tracks[t] = new(old.Id, frame, seen.Position, velocity, 0.7 * old.Size + 0.3 * seen.Size);
            followed[k] = seen with { Track = old.Id };
        }

        int next = NextId;
        for (int k = 0; k < followed.Length; k++)
        {
            if (followed[k].Track >= 0)
                continue;
            followed[k] = followed[k] with { Track = next++ };
            if (followed[k].Position.IsFinite)
                tracks.Add(new(followed[k].Track, frame, followed[k].Position, default, followed[k].Size));
        }

        return (followed, new(tracks, next));
    }

    private static double? Distance(Track track, long frame, ObjectMatch seen)
    {
        double gap = frame - track.Frame;
        double size = Math.Max(Math.Min(track.Size, seen.Size), 0.02 * track.Position.Length);
        var miss = seen.Position - track.Position - gap * Momentum / (gap + Momentum) * track.Velocity;

        // Depth is the least certain coordinate, so it counts half.
        var sight = track.Position.Normalized();
        double sizes = (miss - 0.5 * miss.Dot(sight) * sight).Length / size;

        // A track that was just seen has the better claim.
        return sizes <= Math.Min(NearGate + GatePerFrame * gap, WidestGate) ? sizes + 0.3 * Math.Log(gap) : null;
    }
}
