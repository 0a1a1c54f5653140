namespace HotPot.Host.Matching.Errors;

/// <summary>
/// The error of a position: half the radius within which the true one lies in 95 % of the cases. Where one direction is
/// far less sure than the others, that is its standard deviation.
/// </summary>
internal static class PositionError
{
    public const double Coverage = 0.95;

    // Of a double's 52 bits, ten say all that an estimate can. The rest are cleared, and so cost nothing to store.
    private const int IdleBits = 42;

    private const double UsualAngle = 1e-3;

    /// <param name="covariance">Of the position, under the rays' own noise.</param>
    /// <param name="factor">On that covariance.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(in Mat3 covariance, double factor)
    {
        // The squared distance is about χ², with Satterthwaite's trace(C)² / trace(C²) degrees of freedom.
        var (x, y, z) = covariance;
        double freedom = covariance.Trace * covariance.Trace / (x.Dot(x) + y.Dot(y) + z.Dot(z));
        double error = Math.Sqrt(factor * covariance.Trace * UpperQuantile(freedom) / freedom) / 2;
        return BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(error) >> IdleBits << IdleBits);
    }

    /// <summary>The covariance that a stored error stands for. Its shape follows from where the cameras are.</summary>
    /// <param name="error">NaN for that of a pixel in a usual camera.</param>
    /// <param name="views">A bit for each camera that gave the position.</param>
    public static Mat3 Covariance(Vec3 position, double error, ReadOnlySpan<Vec3> cameras, uint views)
    {
        var usual = UsualCovariance(position, cameras, views);
        return usual.Times(FactorOn(usual, error));
    }

    /// <summary>The variance of the rays' angles that gives that covariance.</summary>
    public static double RayVariance(Vec3 position, double error, ReadOnlySpan<Vec3> cameras, uint views) =>
        FactorOn(UsualCovariance(position, cameras, views), error) * UsualAngle * UsualAngle;

    private static double FactorOn(in Mat3 usual, double error) =>
        error / Of(usual, factor: 1) is > 0 and var ratio ? ratio * ratio : 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Mat3 UsualCovariance(Vec3 position, ReadOnlySpan<Vec3> cameras, uint views)
    {
        Span<Ray> rays = stackalloc Ray[cameras.Length];
        int count = 0;
        for (int view = 0; view < cameras.Length; view++)
        {
            if ((views >> view & 1) == 0)
                continue;
            rays[count] = new(view, cameras[view], (position - cameras[view]).Normalized(), UsualAngle);
            count++;
        }

        return Triangulation.Near(rays[..count], position).Covariance;
    }

    /// <summary>
    /// The probability that a position is off by less than a radius; 1 for a radius of 0, which is not known.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ChanceWithin(double radius, double error)
    {
        // 95 % lie within twice the error: 1 − 0.05^(radius / 2 error)², and log 0.05 is nearly −3.
        double halves = radius / (2 * error);
        return radius > 0 && halves < 2 ? 1 - Math.Exp(-3 * halves * halves) : 1;
    }

    /// <summary>
    /// The value that χ² stays under in 95 % of the cases. This is exact for one degree of freedom, and within 5 % up
    /// to 60.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double UpperQuantile(double freedom) => freedom + 2.84 * Math.Sqrt(freedom);
}
