using HotPot.Host.Store;

namespace HotPot.Host.Tracking;

/// <summary>Follows groups in 3D through a stored run, frame after frame.</summary>
/// <param name="longestGap">For how many frames a track waits for its object.</param>
/// <param name="cameras">Where they stand.</param>
internal sealed class Tracker(int longestGap, Vec3[] cameras)
{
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

    private readonly List<Track> tracks = [];
    private int nextId;

    public static TrackLayer Of(StoredRun run)
    {
        Vec3[] cameras = [.. run.Cameras.Cameras.Select(camera => camera.Pose!.Centre)];
        var tracker = new Tracker(KnownSettings.TrackGap.Read(run.Record.Settings), cameras);
        return new([.. run.Summaries().Zip(run.Centres(), (frame, groups) => tracker.Follow(frame.Frame, groups))]);
    }

    // The track of each group. One that continues none begins a new one.
    private int[] Follow(long frame, GroupCentre[] groups)
    {
        tracks.RemoveAll(track => frame - track.Frame > longestGap + 1L);
        var fromCameras = tracks.ConvertAll(track => FromNearestCamera(track.Position));

        // In a crowd, a track looks only among the points nearest to it.
        var crowd =
            groups.Length > Limits.BodiesPerFrame
                ? new SpatialHash(Array.ConvertAll(groups, group => group.Position))
                : null;
        int[] successors = NearestFirst.Match(
            tracks.Count,
            groups.Length,
            (track, group) => Distance(tracks[track], fromCameras[track], frame, groups[group]),
            crowd is null ? null : track => crowd.Around(tracks[track].ExpectedAt(frame))
        );
        var trackOf = successors
            .Index()
            .Where(own => own.Item != Group.Unseen)
            .ToDictionary(own => own.Item, own => own.Index);
        var ids = new int[groups.Length];
        foreach (var (k, group) in groups.Index())
        {
            if (trackOf.TryGetValue(k, out int track))
            {
                tracks[track] = Continued(tracks[track], frame, group);
                ids[k] = tracks[track].Id;
                continue;
            }

            ids[k] = nextId;
            nextId++;
            if (group.Position.IsFinite)
                tracks.Add(new(ids[k], frame, group.Position, Velocity: default, group.Size));
        }

        return ids;
    }

    private static Track Continued(Track old, long frame, GroupCentre seen)
    {
        var velocity = Memory * old.Velocity + News * (seen.Position - old.Position) / (frame - old.Frame);
        return new(old.Id, frame, seen.Position, velocity, Memory * old.Size + News * seen.Size);
    }

    private Vec3 FromNearestCamera(Vec3 position) => position - cameras.MinBy(camera => (position - camera).Length);

    // Infinite beyond the gate.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Distance(Track track, Vec3 fromCamera, long frame, GroupCentre seen)
    {
        double gap = frame - track.Frame;
        double size = Math.Max(Math.Min(track.Size, seen.Size), LeastSize * fromCamera.Length);
        var offset = seen.Position - track.ExpectedAt(frame);

        // Depth is the least certain coordinate, so it counts half.
        var lineOfSight = fromCamera.Normalized();
        double sizes = (offset - 0.5 * offset.Dot(lineOfSight) * lineOfSight).Length / size;
        double gate = Math.Min(NearGate + GatePerFrame * gap, WidestGate);
        return sizes <= gate ? sizes + Staleness * Math.Log(gap) : double.PositiveInfinity;
    }

    /// <summary>An object as last seen. Its velocity is in length a frame.</summary>
    private sealed record Track(int Id, long Frame, Vec3 Position, Vec3 Velocity, double Size)
    {
        public Vec3 ExpectedAt(long frame) =>
            Position + (frame - Frame) * Momentum / (frame - Frame + Momentum) * Velocity;
    }
}
