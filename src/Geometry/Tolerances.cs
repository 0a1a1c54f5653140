namespace HotPot.Geometry;

/// <summary>The floors that keep exact or degenerate data from dividing by zero.</summary>
internal static class Tolerances
{
    /// <summary>A matrix counts as singular where a pivot is under this share of its diagonal entry.</summary>
    public const double Singular = 1e-14;

    /// <summary>Added to a divisor that is zero for points in one place.</summary>
    public const double Tiny = 1e-9;

    /// <summary>The noise that exact data is taken to have, as a share of the quantity's usual size.</summary>
    public const double Exact = 1e-3;
}
