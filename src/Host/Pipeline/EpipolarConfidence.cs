using System.Runtime.CompilerServices;

namespace HotPot.Host.Pipeline;

/// <summary>
/// Confidence for solvers that give none. A cost of two points cannot tell apart the points on one epipolar line,
/// so a pair is right with about 1 / (the number of points within the noise of its line).
/// </summary>
internal sealed class EpipolarConfidence
{
    private const double LeastNoisePixels = 0.3;
    private const double ExactPixels = 1e-4;

    // A scrambled matching fits better than the true one, so its residuals understate the noise.
    private const double NoiseOverResidual = 1.5;

    private readonly FrameResult frame;
    private readonly EpipolarPlanes left,
        right;
    private readonly double noise;
    private readonly bool withinObjects;
    private readonly Dictionary<int, Histogram> crowds = [];
    private readonly EpipolarPlanes.Band[]?[] bands = [null, null];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EpipolarConfidence(StereoRig rig, FrameResult frame, Pair[] pairs, bool withinObjects)
    {
        this.frame = frame;
        this.withinObjects = withinObjects;
        left = new(rig, frame.Left, isLeft: true);
        right = new(rig, frame.Right, isLeft: false);
        var residuals = new double[pairs.Length];
        for (int k = 0; k < pairs.Length; k++)
            residuals[k] = Math.Abs(left.Angles[pairs[k].Left] - right.Angles[pairs[k].Right]);
        double pixel = 1 / Math.Max(500, Math.Min(rig.Left.FocalLength, rig.Right.FocalLength));
        double residual = Numbers.Median(residuals.AsSpan());
        noise =
            residual < ExactPixels * pixel
                ? 10 * ExactPixels * pixel
                : double.MaxNumber(LeastNoisePixels * pixel, NoiseOverResidual * residual);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OfPoints(int i, int j, Vec3 position)
    {
        if (!(position.Z > 0))
            return 0;
        double rivals = Math.Max(Crowd(left, frame.Left, i, 0), Crowd(right, frame.Right, j, 1));
        double miss = (left.Angles[i] - right.Angles[j]) / (4 * noise);
        return 1 / (rivals * (1 + miss * miss));
    }

    /// <summary>
    /// The pair's share among its rivals and "no partner", each weighted by the inverse square of how far its bands are
    /// apart.
    /// </summary>
    public double OfObjects(int a, int b)
    {
        EpipolarPlanes.Band own = Bands(0)[a];
        EpipolarPlanes.Band partner = Bands(1)[b];
        double Weight(double distance) => 1 / (distance * distance + noise * noise);
        double total = Weight(own.DistanceTo(partner)) + Weight(own.Spread + partner.Spread + 10 * noise);
        for (int k = 0; k < frame.Right.Objects.Count; k++)
            total += k == b ? 0 : Weight(own.DistanceTo(Bands(1)[k])) / 2;
        for (int k = 0; k < frame.Left.Objects.Count; k++)
            total += k == a ? 0 : Weight(partner.DistanceTo(Bands(0)[k])) / 2;
        return Weight(own.DistanceTo(partner)) / total;
    }

    private EpipolarPlanes.Band[] Bands(int side) =>
        bands[side] ??= [
            .. Enumerable
                .Range(0, (side == 0 ? frame.Left : frame.Right).Objects.Count)
                .Select((side == 0 ? left : right).BandOf),
        ];

    private int Crowd(EpipolarPlanes planes, CameraView view, int point, int side)
    {
        int owner = withinObjects ? view.ObjectOf(point) : 0;
        if (!crowds.TryGetValue(2 * owner + side, out var crowd))
        {
            var (start, count) = withinObjects ? view.PointsOf(owner) : new(0, view.Count);
            crowds[2 * owner + side] = crowd = new(planes.Angles.AsSpan(start, count), noise);
        }

        return crowd.Around(planes.Angles[point]);
    }

    /// <summary>Counts in bins as wide as the noise. On exact data they would be too many, and wrap round.</summary>
    private sealed class Histogram
    {
        private readonly ushort[] counts;
        private readonly double perAngle;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Histogram(ReadOnlySpan<double> angles, double width)
        {
            double low = angles[0];
            double high = low;
            foreach (double angle in angles)
            {
                low = double.MinNative(low, angle);
                high = double.MaxNative(high, angle);
            }
            counts = new ushort[
                System.Numerics.BitOperations.RoundUpToPowerOf2(
                    (uint)Math.Min((high - low) / width + 4, 128.0 * angles.Length)
                )
            ];
            perAngle = 1 / width;
            foreach (double angle in angles)
                counts[Bin(angle, 0)]++;
        }

        public int Around(double angle) =>
            Math.Max(1, counts[Bin(angle, -1)] + counts[Bin(angle, 0)] + counts[Bin(angle, 1)]);

        private int Bin(double angle, int shift) =>
            (int)(((long)Math.Floor(angle * perAngle) + shift) & (counts.Length - 1));
    }
}
