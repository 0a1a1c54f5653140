using HotPot.Host.Matching;

namespace HotPot.Host.Calibrating.Auditing;

/// <summary>
/// The epipolar planes that an object's points lie in, as ascending angles. Two views of one object at one moment have
/// the same profile, but for the points that only one of them has.
/// </summary>
internal sealed class PlaneProfile
{
    /// <summary>A denser object is summed up by so many quantiles. A body's joints all have room.</summary>
    public const int MostAngles = 40;

    private readonly double[] angles;

    private PlaneProfile(double[] ascending, int most) => angles = [.. ascending.Spread(most)];

    public int Count => angles.Length;

    public double Width => angles[^1] - angles[0];

    /// <summary>One for each object.</summary>
    public static PlaneProfile[] Of(StereoRig rig, CameraView view, bool isLeft)
    {
        double[] all = new EpipolarPlanes(rig, view, isLeft).Angles;
        var profiles = new PlaneProfile[view.Objects.Count];
        for (int k = 0; k < profiles.Length; k++)
        {
            var (start, count) = view.PointsOf(k);
            double[] own = all[start..(start + count)];
            Array.Sort(own);
            profiles[k] = new(own, MostAngles);
        }

        return profiles;
    }

    public PlaneProfile Thinned(int most) => Count <= most ? this : new(angles, most);

    /// <summary>
    /// The mean angle by which the shorter profile must move onto a part of the longer, in the best of the others.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double DistanceToNearest(PlaneProfile[] others)
    {
        double nearest = double.PositiveInfinity;
        foreach (var other in others)
        {
            double gap = Math.Max(angles[0] - other.angles[^1], other.angles[0] - angles[^1]);
            if (gap >= nearest)
                continue;
            double distance = Count <= other.Count ? Transport(angles, other.angles) : Transport(other.angles, angles);
            nearest = Math.Min(nearest, distance);
        }

        return nearest;
    }

    // Partial transport on a line keeps the order. With c(i, s) the cost of few[0..i] when at most s of the many are
    // skipped, c(i, s) = min(c(i, s − 1), c(i − 1, s) + |few[i] − many[i + s]|).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Transport(double[] few, double[] many)
    {
        Span<double> costs = stackalloc double[many.Length - few.Length + 1];
        for (int i = 0; i < few.Length; i++)
        {
            double least = double.PositiveInfinity;
            for (int skipped = 0; skipped < costs.Length; skipped++)
            {
                least = double.MinNative(least, costs[skipped] + Math.Abs(few[i] - many[i + skipped]));
                costs[skipped] = least;
            }
        }

        return costs[^1] / few.Length;
    }
}
