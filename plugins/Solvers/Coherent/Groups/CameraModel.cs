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

    /// <summary>Half of the usual variance is taken to be in pixels, and half in proportion to the object.</summary>
    public double NoiseFor(double radius) =>
        UsualRadius > 0
            ? Viewpoint.Noise * Math.Sqrt((1 + radius * radius / (UsualRadius * UsualRadius)) / 2)
            : Viewpoint.Noise;

    public static CameraModel Read(BinaryReader reader, Viewpoint calibrated)
    {
        double[] numbers = [.. Enumerable.Range(0, 11).Select(_ => reader.ReadDouble())];
        return new(
            calibrated with
            {
                Noise = numbers[0],
                ToWorld = Mat3.FromRows(numbers.AsSpan(2)),
            },
            UsualRadius: numbers[1]
        );
    }

    public void Write(BinaryWriter writer)
    {
        foreach (double number in (double[])[Viewpoint.Noise, UsualRadius, .. Viewpoint.ToWorld.ToArray()])
            writer.Write(number);
    }
}
