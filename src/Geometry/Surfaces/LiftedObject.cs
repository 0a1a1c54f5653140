namespace HotPot.Geometry.Surfaces;

/// <summary>
/// A place in the other image, in spans along and across the epipolar lines from the object's middle.
/// </summary>
internal readonly record struct EpipolarPoint(double Along, double Across)
{
    public double Squared => Along * Along + Across * Across;

    public static EpipolarPoint operator +(EpipolarPoint a, EpipolarPoint b) =>
        new(a.Along + b.Along, a.Across + b.Across);

    public static EpipolarPoint operator -(EpipolarPoint a, EpipolarPoint b) =>
        new(a.Along - b.Along, a.Across - b.Across);

    public static EpipolarPoint operator *(double factor, EpipolarPoint a) => new(factor * a.Along, factor * a.Across);
}

/// <summary>
/// One object of a rig's left camera, given depths and seen from the right one. A landmark with the ray x lies at
/// d · x, with d = distance · (1 + Σ term · shape) / (1 − further · k).
/// </summary>
internal sealed class LiftedObject
{
    // Keeps a landmark in front of its camera, whatever the terms.
    private const double LeastFactor = 0.05;

    // In pixels, for an object of one point.
    private const double LeastRadius = 1;

    private readonly Vec3[] rays;
    private readonly double[] reliefs;
    private readonly Vec3 middle;
    private readonly Vec3 centre;
    private readonly Vec3 along;
    private readonly double furtherFactor;

    // From the left camera's frame to (along, across, 1), up to scale.
    private readonly Mat3 toEpipolar;
    private readonly Vec3 cameraInEpipolar;

    /// <param name="depthEachZ">The factor that brings z to the pixels of x; 0 to do without it.</param>
    /// <param name="distance">The object's rough depth.</param>
    public LiftedObject(StereoRig rig, CameraView view, int objectIndex, double depthEachZ, double distance)
    {
        var (start, count) = view.PointsOf(objectIndex);
        Rig = rig;
        Distance = distance;
        DepthEachZ = depthEachZ;
        Points = view.Objects[objectIndex].Points;
        rays = [.. Enumerable.Range(start, count).Select(view.Ray)];
        middle = MeanRay(view, objectIndex);
        double radius = Math.Sqrt(rays.Average(ray => (ray - middle).Dot(ray - middle)) / 2);
        Radius = Math.Max(radius, LeastRadius / view.Camera.FocalLength);
        reliefs = ReliefsOf(Points.Span, depthEachZ / view.Camera.FocalLength);

        var pose = rig.LeftToRight;
        var seen = pose.Apply(distance * middle);
        centre = seen / seen.Z;
        Span = Radius * distance / Math.Abs(seen.Z);
        var rotated = pose.Rotation * (distance * middle);
        var motion = (rotated - rotated.Z * centre) / seen.Z;

        // At the epipole, depth moves nothing and any direction serves.
        along = motion.Length > 0 ? motion.Normalized() : new(1, 0, 0);
        furtherFactor = Span / Math.Max(motion.Length, Span);
        var across = new Vec3(-along.Y, along.X, 0);
        Vec3 Row(Vec3 axis) => (axis - new Vec3(0, 0, axis.Dot(centre))) / Span;
        var ofImage = new Mat3(Row(along), Row(across), new(0, 0, 1));
        toEpipolar = ofImage * pose.Rotation;
        cameraInEpipolar = ofImage * pose.Translation;
    }

    public StereoRig Rig { get; }

    public ReadOnlyMemory<Landmark> Points { get; }

    public int Count => rays.Length;

    public double Distance { get; }

    public double DepthEachZ { get; }

    /// <summary>The mean of the rays.</summary>
    public Vec3 Middle => middle;

    /// <summary>The standard deviation of the rays on one axis.</summary>
    public double Radius { get; }

    /// <summary>
    /// What the radius comes to in the other camera's rays: the unit of a <see cref="EpipolarPoint"/>.
    /// </summary>
    public double Span { get; }

    /// <summary>The spans that the image moves when the distance changes by all of itself.</summary>
    public double Disparity => 1 / furtherFactor;

    /// <summary>The spans that a landmark moves when it lies one radius deeper.</summary>
    public double Parallax => Disparity * Radius;

    public double PixelsEachSpan => Span * Rig.Right.FocalLength;

    public static Vec3 MeanRay(CameraView view, int objectIndex)
    {
        var (start, count) = view.PointsOf(objectIndex);
        Vec3 sum = default;
        for (int k = start; k < start + count; k++)
            sum += view.Ray(k);
        return sum / count;
    }

    /// <summary>A landmark in radii from the middle, with the detector's z.</summary>
    public Vec3 ShapeOf(int point) =>
        new Vec3(rays[point].X - middle.X, rays[point].Y - middle.Y, reliefs[point]) / Radius;

    /// <summary>The depth of the middle.</summary>
    public double DepthOf(double[] terms) => Distance / Nearness(terms);

    /// <summary>
    /// The root-mean-square distance from the middle, over the depth. With z, it stays as the object turns.
    /// </summary>
    public double Extent(double[] terms) =>
        Math.Sqrt(
            2 * Radius * Radius + Math.Pow(terms[(int)Term.Relief], 2) * reliefs.Average(relief => relief * relief)
        );

    public EpipolarPoint ImageOf(Vec3 otherRay)
    {
        var offset = (otherRay - centre) / Span;
        return new(along.X * offset.X + along.Y * offset.Y, along.X * offset.Y - along.Y * offset.X);
    }

    public Vec3 RayOf(EpipolarPoint image) =>
        centre + Span * (image.Along * along + image.Across * new Vec3(-along.Y, along.X, 0));

    /// <summary>In the left camera's frame.</summary>
    /// <param name="deeper">A share of the distance to add.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 PositionOf(int point, double[] terms, double deeper = 0)
    {
        var ray = rays[point];
        double x = ray.X - middle.X;
        double y = ray.Y - middle.Y;
        double shape = 1 + deeper + terms[(int)Term.Relief] * reliefs[point] + terms[(int)Term.Dome] * DomeAt(x, y);
        shape +=
            terms[(int)Term.LineOfSight] * LineOfSightAt(x, y)
            + terms[(int)Term.TiltX] * x
            + terms[(int)Term.TiltY] * y;
        return Distance * double.MaxNative(shape, LeastFactor) / Nearness(terms) * ray;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EpipolarPoint Project(Vec3 position, double[] terms)
    {
        var seen = toEpipolar * position + cameraInEpipolar;
        double u = seen.X / seen.Z;
        double v = seen.Y / seen.Z;
        return new(u, v + terms[(int)Term.Shift] + terms[(int)Term.Stretch] * v + terms[(int)Term.Shear] * u);
    }

    /// <summary>A place in the other image with its distance from that camera, all in radii.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 InOtherView(Vec3 position, EpipolarPoint image) =>
        new(image.Along, image.Across, (position - Rig.RightCentre).Length / (Radius * Distance));

    /// <summary>How a landmark moves when it lies deeper by all of the distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EpipolarPoint MotionOf(Vec3 position)
    {
        var rotated = toEpipolar * position;
        var seen = rotated + cameraInEpipolar;
        double scale = Distance / (position.Z * seen.Z);
        return new(
            scale * (rotated.X - seen.X / seen.Z * rotated.Z),
            scale * (rotated.Y - seen.Y / seen.Z * rotated.Z)
        );
    }

    /// <summary>
    /// A landmark's place in the other image. Its derivatives by the terms, times the weight, are added to the
    /// Jacobian. They leave out what the small stretch and shear make of a change in depth.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EpipolarPoint Linearise(int point, double[] terms, double weight, Span<EpipolarPoint> jacobian)
    {
        var position = PositionOf(point, terms);
        var image = Project(position, terms);
        var motion = weight / Nearness(terms) * MotionOf(position);
        double x = rays[point].X - middle.X;
        double y = rays[point].Y - middle.Y;
        jacobian[(int)Term.Further] += furtherFactor * position.Z / Distance * motion;
        jacobian[(int)Term.Relief] += reliefs[point] * motion;
        jacobian[(int)Term.Dome] += DomeAt(x, y) * motion;
        jacobian[(int)Term.LineOfSight] += LineOfSightAt(x, y) * motion;
        jacobian[(int)Term.TiltX] += x * motion;
        jacobian[(int)Term.TiltY] += y * motion;
        jacobian[(int)Term.Shift] += new EpipolarPoint(0, weight);
        jacobian[(int)Term.Stretch] += new EpipolarPoint(0, weight * image.Across);
        jacobian[(int)Term.Shear] += new EpipolarPoint(0, weight * image.Along);
        return image;
    }

    // About their mean. A landmark without a z lies at the mean.
    private static double[] ReliefsOf(ReadOnlySpan<Landmark> points, double factor)
    {
        var reliefs = new double[points.Length];
        double sum = 0;
        int known = 0;
        foreach (ref readonly var point in points)
        {
            sum += double.IsFinite(point.Z) ? point.Z : 0;
            known += double.IsFinite(point.Z) ? 1 : 0;
        }

        for (int k = 0; k < points.Length; k++)
            reliefs[k] = double.IsFinite(points[k].Z) ? factor * (points[k].Z - sum / known) : 0;
        return reliefs;
    }

    private double Nearness(double[] terms) =>
        double.MaxNative(1 - furtherFactor * terms[(int)Term.Further], LeastFactor);

    // A paraboloid with the mean 0.
    private double DomeAt(double x, double y) => (x * x + y * y) / (2 * Radius) - Radius;

    // The depth of the plane at right angles to the line of sight.
    private double LineOfSightAt(double x, double y) => -(middle.X * x + middle.Y * y) / middle.Dot(middle);
}
