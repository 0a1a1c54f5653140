namespace HotPot.Geometry.Calibrating;

/// <summary>
/// Where one camera saw a point: its ideal coordinates (x / z, y / z) under the lens that was assumed at the start.
/// </summary>
internal readonly record struct Sighting(int View, double X, double Y);

/// <summary>What a bundle adjustment may change of a camera.</summary>
/// <param name="Rotation">From the world into its frame.</param>
internal readonly record struct CameraEstimate(Mat3 Rotation, Vec3 Centre)
{
    public LensChange Lens { get; init; } = LensChange.None;
    public Pose Pose => new(Rotation, -(Rotation * Centre));

    public static CameraEstimate Of(Pose pose) => new(pose.Rotation, pose.Centre);

    public Vec3 InOwnFrame(Vec3 point) => Rotation * (point - Centre);

    /// <param name="noise">In ideal coordinates.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ray RayOf(Sighting seen, double noise) =>
        new(seen.View, Centre, (Rotation.Transposed() * Lens.RayOf(seen)).Normalized(), noise / Lens.Zoom);

    /// <summary>In ideal coordinates; infinite for a point that is not in front.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ErrorOf(Sighting seen, Vec3 point)
    {
        var (x, y, z) = InOwnFrame(point);
        var shown = Lens.Apply(x / z, y / z);
        return z > 0 ? double.Hypot(shown.X - seen.X, shown.Y - seen.Y) : double.PositiveInfinity;
    }

    /// <summary>
    /// The camera that sees the scene's reflection in a point as this one sees the scene, but for perspective.
    /// </summary>
    public CameraEstimate Mirrored(Vec3 middle)
    {
        var seen = InOwnFrame(middle);
        var rotation = Mat3.FromRodrigues(Math.PI * seen.Normalized()) * Rotation;
        return this with { Rotation = rotation, Centre = middle - rotation.Transposed() * seen };
    }
}
