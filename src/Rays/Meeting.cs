using System.Runtime.CompilerServices;

namespace HotPot.Rays;

/// <summary>
/// Where rays meet: the X of Σ w (I − d dᵀ)(X − c) = 0, which minimises their weighted squared distances. The matrix is
/// symmetric, and is kept as its diagonal and the rest.
/// </summary>
internal struct Meeting
{
    // Of the determinant over the cube of the trace. Below it the rays are parallel.
    private const double LeastVolume = 1e-16;

    private Vec3 diagonal;

    // The entries yz, zx and xy.
    private Vec3 corners;
    private Vec3 target;

    /// <summary>NaN for parallel rays.</summary>
    public readonly Vec3 Point
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Solve(target);
    }

    /// <summary>With each ray weighted by its noise at about that point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Meeting Near(ReadOnlySpan<Sight> sights, Vec3 point)
    {
        Meeting meeting = default;
        foreach (ref readonly var sight in sights)
            meeting.Add(sight, sight.WeightNear(point));
        return meeting;
    }

    /// <summary>With the distances taken from a first meeting, in which they count as equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Meeting Of(ReadOnlySpan<Sight> sights)
    {
        Meeting rough = default;
        foreach (ref readonly var sight in sights)
            rough.Add(sight, 1 / (sight.Noise * sight.Noise));
        return Near(sights, rough.Point);
    }

    /// <summary>
    /// How many of a ray's two degrees of freedom the point does not take up: 2 − w · trace(A⁻¹ (I − d dᵀ)).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly double FreedomOf(in Sight sight)
    {
        double trace = Solve(new(1, 0, 0)).X + Solve(new(0, 1, 0)).Y + Solve(new(0, 0, 1)).Z;
        return 2 - sight.WeightNear(Point) * (trace - sight.Direction.Dot(Solve(sight.Direction)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in Sight sight, double weight)
    {
        var (x, y, z) = sight.Direction;
        diagonal += weight * new Vec3(y * y + z * z, z * z + x * x, x * x + y * y);
        corners -= weight * new Vec3(y * z, z * x, x * y);
        target += weight * (sight.Origin - sight.Origin.Dot(sight.Direction) * sight.Direction);
    }

    // By Cramer's rule.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vec3 Solve(Vec3 right)
    {
        var first = new Vec3(diagonal.X, corners.Z, corners.Y);
        var second = new Vec3(corners.Z, diagonal.Y, corners.X);
        var third = new Vec3(corners.Y, corners.X, diagonal.Z);
        var minors = second.Cross(third);
        double determinant = first.Dot(minors);
        double trace = diagonal.X + diagonal.Y + diagonal.Z;
        double factor = determinant > LeastVolume * trace * trace * trace ? 1 / determinant : double.NaN;
        return factor * new Vec3(minors.Dot(right), third.Cross(first).Dot(right), first.Cross(second).Dot(right));
    }
}
