using System.Runtime.CompilerServices;

namespace HotPot.Host.Pipeline;

/// <summary>The angle of each point's epipolar plane about the baseline. A true pair has equal angles.</summary>
internal sealed class EpipolarPlanes
{
    private readonly CameraView view;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EpipolarPlanes(StereoRig rig, CameraView view, bool isLeft)
    {
        var frame = isLeft ? rig.BaselineFrame : rig.BaselineFrame * rig.LeftToRight.Rotation.Transposed();
        this.view = view;
        Angles = new double[view.Count];
        for (int k = 0; k < Angles.Length; k++)
        {
            var ray = frame * view.Ray(k);
            Angles[k] = ray.Z > 0 ? Math.Atan(ray.Y / ray.Z) : Math.Atan2(ray.Y, ray.Z);
        }
    }

    public double[] Angles { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Band BandOf(int objectIndex)
    {
        var (start, count) = view.PointsOf(objectIndex);
        double sum = 0;
        double squares = 0;
        foreach (double angle in Angles.AsSpan(start, count))
        {
            sum += angle;
            squares += angle * angle;
        }
        return new(sum / count, Math.Sqrt(Math.Max(0, squares / count - sum * sum / count / count)));
    }

    /// <summary>The planes that an object lies in: their mean angle and its standard deviation.</summary>
    internal readonly record struct Band(double Middle, double Spread)
    {
        public double DistanceTo(Band other) => Math.Abs(Middle - other.Middle) + Math.Abs(Spread - other.Spread);
    }
}
