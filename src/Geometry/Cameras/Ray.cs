namespace HotPot.Geometry.Cameras;

/// <summary>
/// One camera's observation of a point, in the world. At the distance d it is off by a variance of (noise · d)² +
/// (scene noise)² on each axis.
/// </summary>
/// <param name="Direction">A unit vector.</param>
/// <param name="Noise">In radians.</param>
/// <param name="SceneNoise">A length, as when a detector is unsure which part of a body to mark.</param>
internal readonly record struct Ray(int View, Vec3 Origin, Vec3 Direction, double Noise, double SceneNoise = 0)
{
    /// <summary>Its distance from a point in standard deviations; infinite for a point behind the camera.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ResidualOf(Vec3 point)
    {
        double depth = (point - Origin).Dot(Direction);
        var offset = OffsetOf(point);
        return depth > 0
            ? Math.Sqrt(offset.Dot(offset) / (Noise * Noise * depth * depth + SceneNoise * SceneNoise))
            : double.PositiveInfinity;
    }

    /// <summary>From its line to a point, at a right angle: (I − d dᵀ)(X − c).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 OffsetOf(Vec3 point) => point - Origin - (point - Origin).Dot(Direction) * Direction;

    /// <summary>The squared distance of its line from a point, in variances.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredResidualOf(Vec3 point)
    {
        var offset = OffsetOf(point);
        return WeightNear(point) * offset.Dot(offset);
    }

    /// <summary>The inverse of its variance near a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightNear(Vec3 point) =>
        1 / (Noise * Noise * (point - Origin).Dot(point - Origin) + SceneNoise * SceneNoise);
}
