namespace HotPot.Host.Tracking;

/// <summary>Lists the links that had a rival.</summary>
internal static class RivalLinks
{
    // A doubt matters only between pieces of this many sightings, and is listed once in so many steps.
    private const int FewestSightings = 3;
    private const double Steps = 10;

    /// <param name="sightings">In order, and with their tracks.</param>
    public static IEnumerable<Doubt> Among(IEnumerable<Sighting> sightings)
    {
        Dictionary<(int, int), double> listedAt = [];
        foreach (var own in sightings.Where(Matters))
        {
            int other = own.Rival!.Track;
            var both = (Math.Min(own.Track, other), Math.Max(own.Track, other));
            if (listedAt.TryGetValue(both, out double time) && own.Time - time < Steps)
                continue;
            listedAt[both] = own.Time;
            yield return new(own.Frame, own.Track, other == own.Track ? null : other);
        }
    }

    private static bool Matters(Sighting own)
    {
        if (own.Rival is not { Track: not TrackLayer.Nobody } rival || own.Track == TrackLayer.Nobody)
            return false;
        if (own.Future.Count < FewestSightings || own.Earlier?.Past.Count < FewestSightings)
            return false;
        return rival == own || (rival.Track != own.Track && rival.Past.Count >= FewestSightings);
    }
}
