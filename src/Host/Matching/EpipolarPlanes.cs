namespace HotPot.Host.Matching;

/// <summary>The angle of each point's epipolar plane about the baseline. A true pair has equal angles.</summary>
internal sealed class EpipolarPlanes
{
    private readonly CameraView view;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EpipolarPlanes(StereoRig rig, CameraView view, bool isLeft)
    {
        this.view = view;
        var toBaseline = isLeft ? rig.BaselineFrame : rig.BaselineFrame * rig.LeftToRight.Rotation.Transposed();
        Angles = new double[view.Count];
        for (int k = 0; k < Angles.Length; k++)
        {
            // Atan is the quicker, where it serves.
            var ray = toBaseline * view.Ray(k);
            Angles[k] = ray.Z > 0 ? Math.Atan(ray.Y / ray.Z) : Math.Atan2(ray.Y, ray.Z);
        }
    }

    public double[] Angles { get; }

    /// <summary>One for each object.</summary>
    public Band[] Bands() => [.. Enumerable.Range(0, view.Objects.Count).Select(BandOf)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Band BandOf(int objectIndex)
    {
        var (start, count) = view.PointsOf(objectIndex);
        double sum = 0;
        double squares = 0;
        foreach (double angle in Angles.AsSpan(start, count))
        {
            sum += angle;
            squares += angle * angle;
        }

        double variance = squares / count - sum * sum / count / count;
        return new(sum / count, Math.Sqrt(Math.Max(0, variance)));
    }

    /// <summary>The planes that an object lies in: their mean angle and its standard deviation.</summary>
    internal readonly record struct Band(double Middle, double Spread)
    {
        public double DistanceTo(Band other) => Math.Abs(Middle - other.Middle) + Math.Abs(Spread - other.Spread);
    }
}
