using System.Runtime.CompilerServices;
using HotPot.Host.Records;

namespace HotPot.Host.Matching;

/// <summary>Follows matched objects in 3D, frame after frame.</summary>
/// <param name="longestGap">For how many frames a track waits for its object.</param>
/// <param name="cameras">Where they stand, in the frame of the objects' positions.</param>
internal sealed class Tracker(TrackingState start, int longestGap, Vec3[] cameras)
{
    private const int NoTrack = -1;

    // In object sizes: how far an object may be from where it is expected at once, for each unseen frame, and at most.
    private const double NearGate = 3;
    private const double GatePerFrame = 0.5;
    private const double WidestGate = 10;

    // A single point has no size, so it counts as this share of its distance.
    private const double LeastSize = 0.02;

    // Motion is trusted for about this many frames.
    private const double Momentum = 10;

    // The weights of the past and of the newest frame in a track's speed and size.
    private const double Memory = 0.7;
    private const double News = 0.3;

    // A track that was just seen has the better claim, by this many sizes for each factor e in frames.
    private const double Staleness = 0.3;

    public TrackingState State { get; private set; } = start;

    /// <summary>The objects with their tracks. The nearest pairs of track and object are joined first.</summary>
    public ObjectMatch[] Follow(long frame, IReadOnlyList<ObjectMatch> objects)
    {
        var tracks = State.Tracks.Where(track => frame - track.Frame <= longestGap + 1L).ToList();
        var followed = objects.Select(match => match with { Track = NoTrack }).ToArray();
        foreach (var (_, track, k) in Candidates(tracks, frame, objects))
        {
            if (tracks[track].Frame == frame || followed[k].Track != NoTrack)
                continue;
            tracks[track] = Continued(tracks[track], frame, objects[k]);
            followed[k] = objects[k] with { Track = tracks[track].Id };
        }

        int nextId = State.NextId;
        foreach (ref var match in followed.AsSpan())
        {
            if (match.Track != NoTrack)
                continue;
            match = match with { Track = nextId };
            nextId++;
            if (match.Position.IsFinite)
                tracks.Add(new(match.Track, frame, match.Position, Velocity: default, match.Size));
        }

        State = new(tracks, nextId);
        return followed;
    }

    private List<(double Distance, int Track, int Object)> Candidates(
        List<Track> tracks,
        long frame,
        IReadOnlyList<ObjectMatch> objects
    )
    {
        List<(double, int, int)> candidates = [];
        for (int track = 0; track < tracks.Count; track++)
        {
            var fromCamera = FromNearestCamera(tracks[track].Position);
            for (int k = 0; k < objects.Count; k++)
            {
                if (Distance(tracks[track], fromCamera, frame, objects[k]) is { } distance)
                    candidates.Add((distance, track, k));
            }
        }

        candidates.Sort();
        return candidates;
    }

    private static Track Continued(Track old, long frame, ObjectMatch seen)
    {
        var velocity = Memory * old.Velocity + News * (seen.Position - old.Position) / (frame - old.Frame);
        return new(old.Id, frame, seen.Position, velocity, Memory * old.Size + News * seen.Size);
    }

    private Vec3 FromNearestCamera(Vec3 position) => position - cameras.MinBy(camera => (position - camera).Length);

    // Null beyond the gate.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double? Distance(Track track, Vec3 fromCamera, long frame, ObjectMatch seen)
    {
        double gap = frame - track.Frame;
        double size = Math.Max(Math.Min(track.Size, seen.Size), LeastSize * fromCamera.Length);
        var miss = seen.Position - track.Position - gap * Momentum / (gap + Momentum) * track.Velocity;

        // Depth is the least certain coordinate, so it counts half.
        var sight = fromCamera.Normalized();
        double sizes = (miss - 0.5 * miss.Dot(sight) * sight).Length / size;
        double gate = Math.Min(NearGate + GatePerFrame * gap, WidestGate);
        return sizes <= gate ? sizes + Staleness * Math.Log(gap) : null;
    }
}
