namespace HotPot.Geometry.Cameras;

/// <summary>
/// The point X that minimises Σ w |(I − d dᵀ)(X − c)|² over rays with origins c and directions d. Its normal equations
/// are A X = b, with A = Σ w (I − d dᵀ) and b = Σ w (I − d dᵀ) c.
/// </summary>
internal struct Triangulation
{
    // A is symmetric: its entries xx, yy and zz, and its entries yz, zx and xy.
    private Vec3 diagonal;
    private Vec3 offDiagonal;
    private Vec3 rightSide;

    /// <summary>NaN for parallel rays.</summary>
    public readonly Vec3 Point
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Solve(rightSide);
    }

    /// <summary>A⁻¹, which is the point's covariance where the weights are the rays' inverse variances.</summary>
    public readonly Mat3 Covariance =>
        new(Solve(Mat3.Identity.Row0), Solve(Mat3.Identity.Row1), Solve(Mat3.Identity.Row2));

    /// <summary>det A.</summary>
    public readonly double Determinant
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Normal.Determinant;
    }

    private readonly Mat3 Normal
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            new(
                new(diagonal.X, offDiagonal.Z, offDiagonal.Y),
                new(offDiagonal.Z, diagonal.Y, offDiagonal.X),
                new(offDiagonal.Y, offDiagonal.X, diagonal.Z)
            );
    }

    /// <summary>With equal weights. For two rays, this is the midpoint of their closest points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Triangulation Unweighted(ReadOnlySpan<Ray> rays)
    {
        Triangulation triangulation = default;
        foreach (ref readonly var ray in rays)
            triangulation.Add(ray, weight: 1);
        return triangulation;
    }

    /// <summary>With each ray weighted by its inverse variance near a given point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Triangulation Near(ReadOnlySpan<Ray> rays, Vec3 point)
    {
        Triangulation triangulation = default;
        foreach (ref readonly var ray in rays)
            triangulation.Add(ray, ray.WeightNear(point));
        return triangulation;
    }

    /// <summary>The same, near a first estimate that takes all cameras to be equally far away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Triangulation Weighted(ReadOnlySpan<Ray> rays)
    {
        Triangulation first = default;
        foreach (ref readonly var ray in rays)
            first.Add(ray, 1 / (ray.Noise * ray.Noise));
        return Near(rays, first.Point);
    }

    /// <summary>
    /// The point that is likeliest under Student's noise, by reweighted least squares from a first estimate.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vec3 Reweighted(ReadOnlySpan<Ray> rays, Vec3 point, StudentLoss loss, int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            Triangulation triangulation = default;
            foreach (ref readonly var ray in rays)
                triangulation.Add(ray, ray.WeightNear(point) * loss.Weight(ray.SquaredResidualOf(point)));
            point = triangulation.Point;
        }

        return point;
    }

    /// <summary>Without a ray that was weighted near this point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Triangulation Without(in Ray ray, Vec3 near)
    {
        var rest = this;
        rest.Add(ray, -ray.WeightNear(near));
        return rest;
    }

    /// <summary>
    /// A ray's redundancy: how many of its two degrees of freedom the point does not absorb, 2 − w · trace(A⁻¹ (I − d
    /// dᵀ)).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly double RedundancyOf(in Ray ray)
    {
        var covariance = Covariance;

        return 2 - ray.WeightNear(Point) * (covariance.Trace - ray.Direction.Dot(covariance * ray.Direction));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in Ray ray, double weight)
    {
        var (x, y, z) = ray.Direction;
        diagonal += weight * new Vec3(y * y + z * z, z * z + x * x, x * x + y * y);
        offDiagonal -= weight * new Vec3(y * z, z * x, x * y);
        rightSide += weight * (ray.Origin - ray.Origin.Dot(ray.Direction) * ray.Direction);
    }

    // Cramer's rule, since this runs for every landmark of every group that is tried.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vec3 Solve(Vec3 right)
    {
        var (first, second, third) = Normal;
        var minors = second.Cross(third);
        double determinant = first.Dot(minors);
        double meanEigenvalue = (diagonal.X + diagonal.Y + diagonal.Z) / 3;
        bool isRegular = determinant > Tolerances.Singular * meanEigenvalue * meanEigenvalue * meanEigenvalue;
        double factor = isRegular ? 1 / determinant : double.NaN;
        return factor * new Vec3(minors.Dot(right), third.Cross(first).Dot(right), first.Cross(second).Dot(right));
    }
}
