using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HotPot.Solvers.Exact;

namespace HotPot.Solvers.Coherent;

/// <summary>
/// One object's points in Mercator coordinates about the baseline: <c>across</c> is the angle of a point's epipolar
/// plane and <c>along</c> its place within it. The map is conformal and the same for any direction of the baseline; a
/// true pair has equal across, and its difference along is its disparity. Points are kept relative to their mean and
/// sorted by across.
/// </summary>
internal sealed class Silhouette
{
    // Radians. Even a single point is not located better than this, as far as telling objects apart goes.
    private const double LeastRadius = 0.004;

    private readonly int[] firstInBin;
    private readonly double binsPerAngle;
    private double spacing;

    public Silhouette(CameraView view, int objectIndex, Mat3 toBaselineFrame)
        : this(Map(view, objectIndex, toBaselineFrame)) { }

    /// <summary>Some points of an object, moved across. Their <see cref="Indices"/> are their places in it.</summary>
    public Silhouette(Silhouette whole, int[] points, double acrossShift)
        : this(whole.Part(points, acrossShift)) { }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Silhouette(Mapped points)
    {
        int count = points.Indices.Length;
        (Count, Indices, Along, Across) = (
            count,
            new int[count],
            new double[Kernels.Padded(count)],
            new double[Kernels.Padded(count)]
        );
        double meanAlong = 0,
            meanAcross = 0;
        for (int k = 0; k < count; k++)
        {
            (Across[k], Indices[k]) = (points.Across[k], k);
            (meanAlong, meanAcross) = (meanAlong + points.Along[k] / count, meanAcross + Across[k] / count);
        }

        Array.Sort(Across, Indices, 0, count);
        for (int k = 0; k < count; k++)
            (Along[k], Across[k], Indices[k]) = (
                points.Along[Indices[k]] - meanAlong,
                Across[k] - meanAcross,
                points.Indices[Indices[k]]
            );
        (Direction, MiddleAlong, MiddleAcross) = (points.Direction, meanAlong, points.Plane + meanAcross);
        (SpreadAlong, SpreadAcross) = (
            Math.Sqrt(Linear.Dot(Along, Along) / count),
            Math.Sqrt(Linear.Dot(Across, Across) / count)
        );
        Radius = Math.Max(
            Math.Sqrt((SpreadAlong * SpreadAlong + SpreadAcross * SpreadAcross) / 2),
            points.LeastRadius * Math.Cosh(meanAlong)
        );
        (Resolution, firstInBin, binsPerAngle) = (
            points.Resolution,
            new int[count + 1],
            count / (Across[count - 1] - Across[0] + 1e-12)
        );
        for (int k = 0; k < count; k++)
            firstInBin[BinOf(Across[k]) + 1]++;
        for (int bin = 0; bin < count; bin++)
            firstInBin[bin + 1] += firstInBin[bin];
    }

    public int Count { get; }

    /// <summary>Each point's index in its view.</summary>
    public int[] Indices { get; }

    public double[] Along { get; }

    public double[] Across { get; }

    /// <summary>The mean ray, in the baseline frame.</summary>
    private Vec3 Direction { get; }

    public double MiddleAlong { get; }

    private double MiddleAcross { get; }

    public double SpreadAlong { get; }

    public double SpreadAcross { get; }

    /// <summary>
    /// The standard deviation along one axis, on average. Every prior is a multiple of it, so nothing depends on a
    /// unit.
    /// </summary>
    public double Radius { get; }

    /// <summary>
    /// At each point, 1 over a smooth estimate of the probability density of this object's points; 0 in the padding.
    /// </summary>
    public double[] Rarities => field ??= EstimateRarities();

    /// <summary>The typical distance from a point to its nearest neighbour.</summary>
    public double Spacing => spacing > 0 ? spacing : spacing = MedianSpacing();

    /// <summary>Pixels a radian: the finer camera has the surer positions.</summary>
    public double Resolution { get; }

    /// <summary>How far the other's middle lies off this one's epipolar plane.</summary>
    public double OffsetOf(Silhouette other) => Math.IEEERemainder(other.MiddleAcross - MiddleAcross, 2 * Math.PI);

    /// <summary>
    /// 2 tan(half the angle between the mean rays), up to 2: the disparity that a unit of depth causes, in that unit.
    /// </summary>
    public double ParallaxWith(Silhouette other) =>
        double.MinNumber(2, 2 * (Direction - other.Direction).Length / (Direction + other.Direction).Length);

    /// <summary>The blocks of eight points that hold every point with an across in the range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) BlocksBetween(double low, double high) =>
        (firstInBin[BinOf(low)] / 8, (firstInBin[BinOf(high) + 1] + 7) / 8);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Mapped Map(CameraView view, int objectIndex, Mat3 toBaselineFrame)
    {
        var (start, count) = view.PointsOf(objectIndex);
        var (rays, sum, along, across) = (new Vec3[count], default(Vec3), new double[count], new double[count]);
        for (int k = 0; k < count; k++)
            sum += rays[k] = (toBaselineFrame * view.Ray(start + k)).Normalized();

        // Angles are measured from the object's own plane, so that none wraps round.
        double plane = Math.Atan2(sum.Y, sum.Z);
        var (sin, cos) = Math.SinCos(plane);
        for (int k = 0; k < count; k++)
        {
            var (x, y, z) = (
                Math.Clamp(rays[k].X, -1 + 1e-9, 1 - 1e-9),
                rays[k].Y * cos - rays[k].Z * sin,
                rays[k].Y * sin + rays[k].Z * cos
            );
            (along[k], across[k]) = (0.5 * Math.Log((1 + x) / (1 - x)), z > 0 ? Math.Atan(y / z) : Math.Atan2(y, z));
        }

        return new(
            [.. Enumerable.Range(start, count)],
            along,
            across,
            plane,
            sum.Normalized(),
            view.Camera.FocalLength,
            LeastRadius
        );
    }

    private Mapped Part(int[] points, double acrossShift)
    {
        double[] along = Array.ConvertAll(points, point => MiddleAlong + Along[point]);
        double[] across = Array.ConvertAll(points, point => Across[point]);
        double leastRadius = LeastRadius * Math.Sqrt((double)points.Length / Count);
        return new(points, along, across, MiddleAcross + acrossShift, Direction, Resolution, leastRadius);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BinOf(double across) =>
        double.ConvertToIntegerNative<int>(
            double.MinNative(double.MaxNative((across - Across[0]) * binsPerAngle, 0), Count - 1)
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] EstimateRarities()
    {
        // A heavy-tailed kernel, 1 / (π w² (1 + d²/w²)²), on at most 64 of the points.
        double inverse = 1 / (0.8 * Radius * Radius);
        int samples = Math.Min(Count, 64);
        var density = new double[Along.Length];
        Span<Vector512<double>> sums = Linear.Lanes(density),
            us = Linear.Lanes(Along),
            vs = Linear.Lanes(Across);
        for (int s = 0; s < samples; s++)
        {
            int from = (int)((s + 0.5) * Count / samples);
            for (int k = 0; k < sums.Length; k++)
            {
                var (du, dv) = (us[k] - Vector512.Create(Along[from]), vs[k] - Vector512.Create(Across[from]));
                var fall = Vector512<double>.One + (du * du + dv * dv) * inverse;
                sums[k] += Vector512.Create(inverse / (Math.PI * samples)) / (fall * fall);
            }
        }

        for (int k = 0; k < density.Length; k++)
            density[k] = k < Count ? 1 / density[k] : 0;
        return density;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MedianSpacing()
    {
        var nearest = new double[Math.Min(Count, 96)];
        for (int s = 0; s < nearest.Length; s++)
        {
            int i = (int)((s + 0.5) * Count / nearest.Length);
            double least = Radius * Radius;
            for (int step = -1; step <= 1; step += 2)
            {
                for (
                    int j = i + step;
                    (uint)j < Count && (Across[j] - Across[i]) * (Across[j] - Across[i]) < least;
                    j += step
                )
                    least = Math.Min(
                        least,
                        (Along[j] - Along[i]) * (Along[j] - Along[i])
                            + (Across[j] - Across[i]) * (Across[j] - Across[i])
                    );
            }

            nearest[s] = least;
        }

        Array.Sort(nearest);
        return Math.Max(Math.Sqrt(nearest[nearest.Length / 2]), 0.2 * Radius / Math.Sqrt(Count));
    }

    /// <summary>Points in any order, with across measured from <paramref name="Plane"/>.</summary>
    private sealed record Mapped(
        int[] Indices,
        double[] Along,
        double[] Across,
        double Plane,
        Vec3 Direction,
        double Resolution,
        double LeastRadius
    );
}
