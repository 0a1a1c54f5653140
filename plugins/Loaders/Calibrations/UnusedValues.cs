namespace HotPot.Loaders.Calibrations;

/// <summary>Values that a calibration holds beside those in use, which are read only to warn of them.</summary>
internal static class UnusedValues
{
    // Far more than rounding leaves.
    private const double Tolerance = 0.01;

    /// <summary>Null for one that cannot be read. A value in use would have been refused by now.</summary>
    public static T? TryRead<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <param name="scale">What a difference is measured against.</param>
    public static bool Differ(double[] one, double[] other, double scale) =>
        one.Zip(other).Any(pair => Math.Abs(pair.First - pair.Second) > Tolerance * scale);
}
