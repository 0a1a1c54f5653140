using System.Numerics;

namespace HotPot.Host.Matching;

/// <summary>
/// Counts angles in bins as wide as the noise. On exact data the bins would be too many, and wrap round.
/// </summary>
internal sealed class AngleHistogram
{
    private const double MostBinsEachAngle = 128;

    private readonly ushort[] counts;
    private readonly double binsPerAngle;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AngleHistogram(ReadOnlySpan<double> angles, double width)
    {
        double low = angles[0];
        double high = low;
        foreach (double angle in angles)
        {
            low = double.MinNative(low, angle);
            high = double.MaxNative(high, angle);
        }

        double bins = Math.Min((high - low) / width + 4, MostBinsEachAngle * angles.Length);
        counts = new ushort[BitOperations.RoundUpToPowerOf2((uint)bins)];
        binsPerAngle = 1 / width;
        foreach (double angle in angles)
            counts[Bin(angle, 0)]++;
    }

    /// <summary>The angles in this one's bin and the two beside it.</summary>
    public int Around(double angle) =>
        Math.Max(1, counts[Bin(angle, -1)] + counts[Bin(angle, 0)] + counts[Bin(angle, 1)]);

    private int Bin(double angle, int shift) =>
        (int)(((long)Math.Floor(angle * binsPerAngle) + shift) & (counts.Length - 1));
}
