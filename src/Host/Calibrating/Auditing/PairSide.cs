namespace HotPot.Host.Calibrating.Auditing;

/// <summary>One view's objects as they are compared with those of one other camera, at any time.</summary>
/// <param name="toBaseline">From the world.</param>
internal sealed class PairSide(CorrectedView view, Pose pose, Mat3 toBaseline, PlaneFeatures features)
{
    private readonly Dictionary<SampledFrame, Vec3[][]> known = [];

    public CorrectedView View => view;

    /// <summary>For each of its objects; empty for a crowd.</summary>
    public Vec3[][] FeaturesOf(SampledFrame frame)
    {
        if (known.TryGetValue(frame, out var own))
            return own;
        own =
            frame.Tracks.Length == 0
                ? []
                : features.Of(frame.View, toBaseline * view.RotationAt(frame.Number) * pose.Rotation.Transposed());
        known[frame] = own;
        return own;
    }

    /// <summary>
    /// The objects at a time, between the nearest frame and its neighbour; null where those are not there.
    /// </summary>
    public Instant? At(double time)
    {
        int nearest = view.Clock.Nearest(time);
        var (other, share) = view.Clock.Towards(nearest, time);
        var frame = view.Sampled[view.Clock.Numbers[nearest]];
        var neighbour = view.Sampled[view.Clock.Numbers[other]];
        return double.IsNaN(share) || frame is null || neighbour is null
            ? null
            : new(frame, FeaturesOf(frame), neighbour, FeaturesOf(neighbour), share);
    }
}

/// <summary>One view's objects at a time that may lie between two of its frames.</summary>
internal sealed class Instant(
    SampledFrame nearest,
    Vec3[][] ofNearest,
    SampledFrame neighbour,
    Vec3[][] ofNeighbour,
    double share
)
{
    public SampledFrame Nearest => nearest;

    /// <summary>How many points a track has in the nearest frame; 0 if it is not there.</summary>
    public int CountOf(int track) =>
        Array.IndexOf(nearest.Tracks, track) is >= 0 and var own ? nearest.View.PointsOf(own).Count : 0;

    /// <summary>Null if that track is not in both frames.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vec3[]? FeaturesOf(int track)
    {
        int own = Array.IndexOf(nearest.Tracks, track);
        int next = share == 0 ? own : Array.IndexOf(neighbour.Tracks, track);
        if (own < 0 || next < 0)
            return null;
        if (share == 0)
            return ofNearest[own];
        var between = new Vec3[ofNearest[own].Length];
        for (int k = 0; k < between.Length; k++)
            between[k] = ofNearest[own][k] + share * (ofNeighbour[next][k] - ofNearest[own][k]);
        return between;
    }

    /// <summary>For each object of the nearest frame. One that is not followed stays as it is there.</summary>
    public Vec3[][] All() =>
        share == 0 ? ofNearest : [.. nearest.Tracks.Select((track, k) => FeaturesOf(track) ?? ofNearest[k])];
}
