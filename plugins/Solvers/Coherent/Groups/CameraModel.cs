using HotPot.Rays;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>What is learned of one camera.</summary>
/// <param name="Viewpoint">
/// With its rotation corrected. Its noise is infinite if the camera fits none of the others.
/// </param>
/// <param name="UsualRadius">Of its objects, in radians; 0 for single points.</param>
internal sealed record CameraModel(Viewpoint Viewpoint, double UsualRadius)
{
    public bool IsLeftOut => double.IsInfinity(Viewpoint.Noise);

    /// <summary>Of its objects; 0 while it is not known.</summary>
    public double UsualDistance { get; init; }

    /// <summary>
    /// Half of the usual variance is taken to be in pixels, and half in the scene. An object's radius shows how near it
    /// is; for a single point, only meeting other rays does.
    /// </summary>
    public (double Noise, double Blur) NoiseFor(double radius)
    {
        double half = Viewpoint.Noise / Math.Sqrt(2);
        if (UsualRadius > 0)
            return (half * double.Hypot(1, radius / UsualRadius), 0);
        return UsualDistance > 0 ? (half, half * UsualDistance) : (Viewpoint.Noise, 0);
    }

    public CameraModel WithNoise(double noise) => this with { Viewpoint = Viewpoint with { Noise = noise } };

    public static CameraModel Read(BinaryReader reader, Viewpoint calibrated)
    {
        double[] numbers = [.. Enumerable.Range(0, 12).Select(_ => reader.ReadDouble())];
        return new(
            calibrated with
            {
                Noise = numbers[0],
                ToWorld = Mat3.FromRows(numbers.AsSpan(3)),
            },
            UsualRadius: numbers[1]
        )
        {
            UsualDistance = numbers[2],
        };
    }

    public void Write(BinaryWriter writer)
    {
        double[] numbers = [Viewpoint.Noise, UsualRadius, UsualDistance, .. Viewpoint.ToWorld.ToArray()];
        foreach (double number in numbers)
            writer.Write(number);
    }
}
