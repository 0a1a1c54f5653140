using System.Numerics;

namespace HotPot.Loaders.Images.Flir;

/// <summary>What a JPEG-LS scan is coded with.</summary>
/// <param name="Greatest">MAXVAL, the greatest sample.</param>
/// <param name="Near">How far a sample may be from the original.</param>
/// <param name="Thresholds">T1 to T3, between the classes of a gradient.</param>
/// <param name="Reset">After so many samples, a context halves its sums.</param>
internal sealed record JpegLsParameters(int Greatest, int Near, int[] Thresholds, int Reset)
{
    /// <summary>The step between two errors.</summary>
    public int Step { get; } = 2 * Near + 1;

    /// <summary>How many errors there are.</summary>
    public int Range { get; } = (Greatest + 2 * Near) / (2 * Near + 1) + 1;

    public int ErrorBits => BitsFor(Range);

    /// <summary>The longest code of an error.</summary>
    public int Limit => 2 * (Math.Max(2, BitsFor(Greatest + 1)) + Math.Max(8, BitsFor(Greatest + 1)));

    /// <param name="presets">
    /// MAXVAL, T1, T2, T3 and RESET; 0 for the default, which is that of seven bits or more.
    /// </param>
    public static JpegLsParameters Of(int greatest, int near, int[] presets)
    {
        int Preset(int k, int usual) => presets[k] > 0 ? presets[k] : usual;

        greatest = Preset(0, greatest);
        int factor = (Math.Min(greatest, 4095) + 128) / 256;
        int[] thresholds =
        [
            Preset(1, factor + 2 + 3 * near),
            Preset(2, 4 * factor + 3 + 5 * near),
            Preset(3, 17 * factor + 4 + 7 * near),
        ];
        return new(greatest, near, thresholds, Preset(4, 64));
    }

    /// <summary>A gradient's class, from −4 to 4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ClassOf(int gradient)
    {
        int size = Math.Abs(gradient);
        int level =
            size <= Near ? 0
            : size < Thresholds[0] ? 1
            : size < Thresholds[1] ? 2
            : size < Thresholds[2] ? 3
            : 4;
        return gradient < 0 ? -level : level;
    }

    /// <summary>Errors are coded modulo their range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Sample(int prediction, int error)
    {
        int sample = prediction + error * Step;
        if (sample < -Near)
            sample += Range * Step;
        else if (sample > Greatest + Near)
            sample -= Range * Step;
        return Math.Clamp(sample, 0, Greatest);
    }

    private static int BitsFor(int values) => BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)values));
}
