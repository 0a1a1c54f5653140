namespace HotPot.Solvers.Coherent.Crowds;

/// <summary>
/// A crowd of single points as a Poisson process: so many points in a volume, each seen by a camera with some
/// probability, among detections that no other camera has.
/// </summary>
/// <param name="Cameras">With their noise, and their rotations corrected.</param>
/// <param name="Detection">The probability that a camera sees a point in its field.</param>
/// <param name="Clutter">The share of the detections that are in no group.</param>
internal sealed record CrowdModel(BackProjection[] Cameras, Volume Volume, double Detection, double Clutter)
{
    public static bool Suits(IReadOnlyList<CameraView> views) =>
        views.All(view => view.Count == view.Objects.Count)
        && views.Any(view => view.Count > Tuning.Crowds.LeastPoints);

    public static CrowdModel Read(BinaryReader reader, CameraRig rig)
    {
        Mat3 ReadMatrix() => new(reader.ReadVector(), reader.ReadVector(), reader.ReadVector());
        var cameras = Array.ConvertAll(BackProjection.Of(rig, _ => 1), camera =>
            camera with
            {
                Noise = reader.ReadDouble(),
                ToWorld = ReadMatrix(),
            }
        );
        return new(cameras, new(reader.ReadVector(), ReadMatrix()), reader.ReadDouble(), reader.ReadDouble());
    }

    public void Write(BinaryWriter writer)
    {
        foreach (var camera in Cameras)
            writer.WriteNumbers([camera.Noise, .. camera.ToWorld.ToArray()]);
        var (x, y, z) = Volume.Centre;
        writer.WriteNumbers([x, y, z, .. Volume.Covariance.ToArray(), Detection, Clutter]);
    }
}

/// <summary>
/// Where the points are, as a normal distribution. False groups follow whatever is assumed, so a flatter one would
/// widen with every round of learning.
/// </summary>
internal sealed record Volume(Vec3 Centre, Mat3 Covariance)
{
    private readonly Mat3 precision = Covariance.Inverse();
    private readonly double density = 1 / Math.Sqrt(Math.Tau * Math.Tau * Math.Tau * Covariance.Determinant);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Vec3 point) => SquaredDistanceOf(point) < Tuning.Objects.Gate * Tuning.Objects.Gate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DensityAt(Vec3 point) => density * Math.Exp(-SquaredDistanceOf(point) / 2);

    /// <summary>Points in one plane get a little thickness.</summary>
    public static Volume Of(List<Vec3> points)
    {
        var centre = points.Aggregate((sum, point) => sum + point) / points.Count;
        Mat3 covariance = default;
        foreach (var offset in points.Select(point => point - centre))
            covariance = covariance.Plus(
                1.0 / points.Count,
                new(offset.X * offset, offset.Y * offset, offset.Z * offset)
            );
        return new(centre, covariance.Plus(Tolerances.Exact * Tolerances.Exact * covariance.Trace, Mat3.Identity));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredDistanceOf(Vec3 point) => (point - Centre).Dot(precision * (point - Centre));
}
