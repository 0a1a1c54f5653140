namespace HotPot.Solvers.Coherent.Groups;

/// <summary>What is learned of one camera.</summary>
/// <param name="BackProjection">
/// With its rotation corrected. Its noise is infinite if the camera fits none of the others.
/// </param>
/// <param name="UsualRadius">Of its objects, in radians; 0 for single points.</param>
internal sealed record CameraModel(BackProjection BackProjection, double UsualRadius)
{
    public int View => BackProjection.View;

    /// <summary>In radians.</summary>
    public double Noise => BackProjection.Noise;

    public bool IsLeftOut => double.IsInfinity(Noise);

    /// <summary>Of its objects; 0 while it is not known.</summary>
    public double UsualDistance { get; init; }

    /// <summary>
    /// What its detections lose of their gain in a group, because others of them would often fit as well.
    /// </summary>
    public double Crowding { get; init; }

    /// <summary>
    /// Half of the usual variance is taken to be in pixels, and half in the scene. An object's radius shows how near it
    /// is; for a single point, only triangulation does.
    /// </summary>
    public (double Noise, double SceneNoise) NoiseFor(double radius)
    {
        double half = BackProjection.Noise / Math.Sqrt(2);
        if (UsualRadius > 0)
            return (half * double.Hypot(1, radius / UsualRadius), 0);
        return UsualDistance > 0 ? (half, half * UsualDistance) : (BackProjection.Noise, 0);
    }

    public CameraModel WithNoise(double noise) => this with { BackProjection = BackProjection with { Noise = noise } };

    public static CameraModel Read(BinaryReader reader, BackProjection calibrated)
    {
        double noise = reader.ReadDouble();
        double radius = reader.ReadDouble();
        double distance = reader.ReadDouble();
        var toWorld = new Mat3(reader.ReadVector(), reader.ReadVector(), reader.ReadVector());
        return new(calibrated with { Noise = noise, ToWorld = toWorld }, radius) { UsualDistance = distance };
    }

    public void Write(BinaryWriter writer) =>
        writer.WriteNumbers([Noise, UsualRadius, UsualDistance, .. BackProjection.ToWorld.ToArray()]);
}
