namespace HotPot.Host.Tracking;

/// <summary>What a row of sightings says of its individual at the last of them.</summary>
internal readonly record struct TrackState(AxisState X, AxisState Y, AxisState Z, int Count, RecentSize Size)
{
    public AxisState this[int axis] =>
        axis switch
        {
            0 => X,
            1 => Y,
            _ => Z,
        };
}
