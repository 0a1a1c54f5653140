using HotPot.Solvers.Coherent.Search;

namespace HotPot.Solvers.Coherent;

/// <summary>
/// One object's points in Mercator coordinates about the baseline. For a unit ray (x, y, z) in the baseline frame,
/// <c>across</c> = atan2(y, z) is the angle of its epipolar plane, and <c>along</c> = atanh x its place within it. The
/// map is conformal and the same for any direction of the baseline. A true pair has equal across, and its difference
/// along is its disparity. Points are kept relative to their mean, in the object's own order.
/// </summary>
internal sealed class MappedPoints
{
    private readonly Vec3 direction;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MappedPoints(
        double[] along,
        double[] across,
        double plane,
        Vec3 direction,
        double focalLength,
        double leastRadius
    )
    {
        this.direction = direction;
        FocalLength = focalLength;
        Along = along;
        Across = across;
        (MiddleAlong, SpreadAlong) = Centre(along);
        (double middle, SpreadAcross) = Centre(across);
        MiddleAcross = plane + middle;
        Lowest = across.Min();
        Highest = across.Max();
        double radius = Math.Sqrt((SpreadAlong * SpreadAlong + SpreadAcross * SpreadAcross) / 2);
        Radius = Math.Max(radius, leastRadius * Math.Cosh(MiddleAlong));
    }

    public int Count => Along.Length;

    public double[] Along { get; }

    public double[] Across { get; }

    public double MiddleAlong { get; }

    public double MiddleAcross { get; }

    /// <summary>The least and the greatest of <see cref="Across"/>.</summary>
    public double Lowest { get; }

    public double Highest { get; }

    public double SpreadAlong { get; }

    public double SpreadAcross { get; }

    /// <summary>
    /// The standard deviation on one axis. Every prior is a multiple of it, so nothing depends on a unit.
    /// </summary>
    public double Radius { get; }

    public double FocalLength { get; }

    /// <summary>The size of a pixel here: the map magnifies by cosh(along).</summary>
    public double PixelSize => Math.Cosh(MiddleAlong) / FocalLength;

    /// <summary>The points arranged for a search among them.</summary>
    public SortedPoints SortedPoints => field ??= new(this);

    /// <summary>The points as they are mapped when the two cameras exchange sides.</summary>
    public MappedPoints Mirrored =>
        field ??= new(
            [.. Along.Select(along => -MiddleAlong - along)],
            [.. Across.Select(across => -across)],
            -MiddleAcross,
            direction,
            FocalLength,
            Radius / Math.Cosh(MiddleAlong)
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MappedPoints Of(CameraView view, int objectIndex, Mat3 toBaselineFrame)
    {
        var (start, count) = view.PointsOf(objectIndex);
        var rays = new Vec3[count];
        Vec3 sum = default;
        for (int k = 0; k < count; k++)
        {
            rays[k] = (toBaselineFrame * view.Ray(start + k)).Normalized();
            sum += rays[k];
        }

        // Angles are measured from the object's own plane, so that none wraps round.
        double plane = Math.Atan2(sum.Y, sum.Z);
        var (sin, cos) = Math.SinCos(plane);
        var along = new double[count];
        var across = new double[count];
        for (int k = 0; k < count; k++)
        {
            // Along would be infinite at the epipole.
            double x = Math.Clamp(rays[k].X, Tolerances.Tiny - 1, 1 - Tolerances.Tiny);
            double y = rays[k].Y * cos - rays[k].Z * sin;
            double z = rays[k].Y * sin + rays[k].Z * cos;
            along[k] = Math.Atanh(x);
            across[k] = z > 0 ? Math.Atan(y / z) : Math.Atan2(y, z);
        }

        return new(along, across, plane, sum.Normalized(), view.Camera.FocalLength, Tuning.Common.LeastRadius);
    }

    /// <summary>Some of the points as an object of their own, moved across.</summary>
    public MappedPoints Part(int[] points, double shift)
    {
        double[] along = Array.ConvertAll(points, point => MiddleAlong + Along[point]);
        double[] across = Array.ConvertAll(points, point => Across[point]);
        double leastRadius = Tuning.Common.LeastRadius * Math.Sqrt((double)points.Length / Count);
        return new(along, across, MiddleAcross + shift, direction, FocalLength, leastRadius);
    }

    /// <summary>The same points moved across.</summary>
    public MappedPoints Shifted(double shift) => shift == 0 ? this : Part([.. Enumerable.Range(0, Count)], shift);

    /// <summary>How far the other's middle lies off this one's epipolar plane.</summary>
    public double OffsetOf(MappedPoints other) => Math.IEEERemainder(other.MiddleAcross - MiddleAcross, 2 * Math.PI);

    /// <summary>
    /// 2 tan(half the angle between the mean rays): the disparity that a unit of depth causes, in that unit.
    /// </summary>
    public double ParallaxWith(MappedPoints other)
    {
        double tangent = (direction - other.direction).Length / (direction + other.direction).Length;
        return double.MinNumber(Tuning.Search.MostParallax, 2 * tangent);
    }

    // Takes the mean off the values.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Mean, double Deviation) Centre(double[] values)
    {
        double mean = 0;
        foreach (double value in values)
            mean += value / values.Length;
        double squares = 0;
        foreach (ref double value in values.AsSpan())
        {
            value -= mean;
            squares += value * value;
        }

        return (mean, Math.Sqrt(squares / values.Length));
    }
}
