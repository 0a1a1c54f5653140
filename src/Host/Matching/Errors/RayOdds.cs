namespace HotPot.Host.Matching.Errors;

/// <summary>What is believed of one ray.</summary>
/// <param name="Point">Its index in its view.</param>
/// <param name="Bin">That of its confidence.</param>
/// <param name="PriorOdds">That it is on its landmark, from its confidence alone.</param>
/// <param name="Spread">How many times as widely as a good point an outlier would lie.</param>
internal record struct RayBelief(int Point, int Bin, double PriorOdds, double Spread)
{
    /// <summary>The probability that it is on its landmark, given the other rays.</summary>
    public double Inlier { get; set; } = 1;

    /// <inheritdoc cref="DetectorErrors.LogNearnessAt"/>
    public double LogNearness { get; init; }
}

/// <summary>The odds that rays are on one landmark, against their lying anywhere on the object.</summary>
internal static class RayOdds
{
    /// <summary>
    /// Two rays, which can miss each other in one direction only: prior odds · spread · (1 + χ² / ν)^−(ν + 1)/2.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OfPair(in RayBelief a, in RayBelief b, double chiSquared)
    {
        double prior = a.PriorOdds * b.PriorOdds / (1 + a.PriorOdds + b.PriorOdds);
        double fall = 1 + chiSquared / ErrorTuning.Freedom;
        double squaredSpread = 1 / (1 / (a.Spread * a.Spread) + 1 / (b.Spread * b.Spread));
        return prior * Math.Sqrt(squaredSpread / fall) / (fall * fall);
    }

    /// <summary>
    /// One of three or more rays, given the others:
    /// prior odds · spread² · √(det A₋ / det A) · (1 + Δχ² / ν)^−(ν + 2)/2,
    /// where A₋ is the normal matrix without it. Infinite if the others fix no point.
    /// </summary>
    /// <param name="all">Of all rays, weighted near the point.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double GivenOthers(in Ray ray, in RayBelief belief, in Triangulation all, Vec3 point)
    {
        // Δχ² is the product of its residual and the residual that it has when it is left out.
        var others = all.Without(ray, point);
        double innovation = ray.WeightNear(point) * ray.OffsetOf(all.Point).Dot(ray.OffsetOf(others.Point));
        double odds = OfInnovation(belief, innovation) * Math.Sqrt(others.Determinant / all.Determinant);
        return double.IsNaN(odds) ? double.PositiveInfinity : odds;
    }

    /// <summary>The same where the others fix the point exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OfInnovation(in RayBelief belief, double chiSquared)
    {
        double fall = 1 + chiSquared / ErrorTuning.Freedom;
        return belief.PriorOdds * belief.Spread * belief.Spread / (fall * fall * fall);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Probability(double odds) => 1 / (1 + 1 / odds);
}
