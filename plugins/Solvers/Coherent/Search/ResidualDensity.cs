using System.Runtime.Intrinsics;

namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// The distribution of a partner about its prediction: Student's t on each axis, from squared residuals in standard
/// deviations. Along has heavy tails, since a fold of the surface puts two depths at one place. The odd degrees of
/// freedom make the powers whole.
/// </summary>
internal static class ResidualDensity
{
    private const double AlongFreedom = 7;
    private const double AcrossFreedom = 31;

    /// <summary>(1 + u² / 7)⁻⁴ (1 + v² / 31)⁻¹⁶: nearly the density times 2π σ σ, and times a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Density(
        Vector512<double> alongSquared,
        Vector512<double> acrossSquared,
        Vector512<double> factor
    )
    {
        var across = Vector512<double>.One + acrossSquared * (1 / AcrossFreedom);
        across *= across;
        var both = (Vector512<double>.One + alongSquared * (1 / AlongFreedom)) * across * across;
        both *= both;
        return factor / (both * both);
    }

    /// <summary>How much a residual counts in a least-squares fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Weight(double squared, bool isAlong) =>
        isAlong ? (AlongFreedom + 1) / (AlongFreedom + squared) : (AcrossFreedom + 1) / (AcrossFreedom + squared);
}
