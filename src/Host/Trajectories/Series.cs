using HotPot.Host.Matching.Errors;

namespace HotPot.Host.Trajectories;

/// <summary>One landmark of one track through consecutive frames. Its first and last points are measured.</summary>
/// <param name="first">The place of its first frame in the window.</param>
internal sealed class Series(int first, double[] times, TrajectoryPoint[] points, Vec3[] cameras)
{
    public int First => first;

    public int Count => points.Length;

    /// <summary>In usual steps.</summary>
    public double[] Times => times;

    public TrajectoryPoint[] Points => points;

    /// <summary>Zero where nothing was measured.</summary>
    public Mat3[] Covariances => field ??= Array.ConvertAll(points, CovarianceOf);

    public bool IsMeasured(int k) => k >= 0 && k < Count && points[k].Status == TrajectoryStatus.Measured;

    /// <summary>
    /// How far a point lies off the line between those a lag before and after it, and that offset's variance in units
    /// of one point's. Null if one is missing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vec3 Offset, double Variance)? Bend(int k, int lag)
    {
        if (!IsMeasured(k) || !IsMeasured(k - lag) || !IsMeasured(k + lag))
            return null;
        double share = (times[k] - times[k - lag]) / (times[k + lag] - times[k - lag]);
        var between = (1 - share) * points[k - lag].Position + share * points[k + lag].Position;
        double variance =
            (1 - share) * (1 - share) * Covariances[k - lag].Trace + share * share * Covariances[k + lag].Trace;
        return (points[k].Position - between, 1 + variance / Covariances[k].Trace);
    }

    private Mat3 CovarianceOf(TrajectoryPoint point)
    {
        if (point.Status == TrajectoryStatus.Filled)
            return default;
        var covariance = PositionError.Covariance(
            point.Position,
            Confidence.Widen(point.Error, point.Confidence),
            cameras,
            point.Views
        );

        // Where rays are all but parallel, the point may be anywhere up to its distance.
        var sight = point.Position - cameras[0];
        return covariance.Determinant > 0 ? covariance : Mat3.Identity.Times(sight.Dot(sight));
    }
}
