namespace HotPot.Host.Tracking;

/// <summary>Finds an individual that two sets of cameras have matched apart, as two groups in one place.</summary>
internal static class SplitBodies
{
    // χ² with three degrees of freedom stays under this in 99 % of the cases.
    private const double MostMisfit = 11.3;

    // Two bodies' centres are never closer than this share of their size.
    private const double NearestBodies = 0.5;

    /// <summary>Replaces each two such sightings by one.</summary>
    public static void Join(Sighting?[] frame)
    {
        if (frame.Length > Limits.BodiesPerFrame)
            return;
        for (int i = 0; i < frame.Length; i++)
        {
            for (int j = i + 1; j < frame.Length; j++)
            {
                if (frame[i] is not { } one || frame[j] is not { } other || !AreOne(one, other))
                    continue;
                var both = Joined(one, other);
                frame.AsSpan().Replace(one, both, EqualityComparer<Sighting?>.Default);
                frame.AsSpan().Replace(other, both, EqualityComparer<Sighting?>.Default);
            }
        }
    }

    private static bool AreOne(Sighting one, Sighting other)
    {
        if ((one.Centre.Views & other.Centre.Views) != 0)
            return false;
        var offset = one.Centre.Position - other.Centre.Position;
        return offset.Length < NearestBodies * Math.Min(one.Centre.Size, other.Centre.Size)
            || offset.Dot(one.Covariance.Plus(1, other.Covariance).Inverse() * offset) < MostMisfit;
    }

    private static Sighting Joined(Sighting one, Sighting other)
    {
        var gain = one.Covariance * one.Covariance.Plus(1, other.Covariance).Inverse();
        var centre = one.Centre with
        {
            Position = one.Centre.Position + gain * (other.Centre.Position - one.Centre.Position),
            Size = Math.Max(one.Centre.Size, other.Centre.Size),
            Objects = [.. one.Centre.Objects.Zip(other.Centre.Objects, Math.Max)],
        };
        return new(one.Frame, one.Time, centre, gain * other.Covariance);
    }
}
