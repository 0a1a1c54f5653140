namespace HotPot.Solvers.Coherent;

/// <summary>
/// What is expected of one coordinate of the displacement from a source point to its partner: a shift, a slope, a
/// smooth relief and each point's own noise, all as standard deviations. Slope is per radius.
/// </summary>
internal readonly record struct AxisPrior(double Mean, double Shift, double Slope, double Relief, double Noise)
{
    /// <summary>
    /// The covariance of two points, given the product of their positions in radii and their relief's correlation.
    /// </summary>
    public double Covariance(double product, double correlation) =>
        Shift * Shift + Slope * Slope * product + Relief * Relief * correlation;
}

/// <param name="Visible">The probability that a source point has a partner.</param>
internal readonly record struct DisplacementPrior(AxisPrior Along, AxisPrior Across, double Visible)
{
    /// <summary>
    /// Before any point is matched. An object is about as deep as it is wide, so its disparity varies by its radius
    /// times the parallax. Across, only lag and calibration error move it. The noise is guessed at the most that still
    /// tells neighbours apart.
    /// </summary>
    public static DisplacementPrior Between(Silhouette source, Silhouette target)
    {
        double parallax = source.ParallaxWith(target);
        double radius = source.Radius,
            noise = Math.Min(0.25 * target.Spacing, 0.05 * radius);
        double most = Math.Min(1, (double)target.Count / source.Count);
        return new(
            Along: new(
                Mean: 0,
                Shift: 0.35 * target.Radius,
                Slope: (0.03 + 0.5 * parallax) * radius,
                Relief: (0.01 + 0.8 * parallax) * radius,
                noise
            ),
            Across: new(
                Mean: -source.OffsetOf(target),
                Shift: 0.15 * radius,
                Slope: 0.02 * radius,
                Relief: 0.005 * radius,
                noise
            ),
            Visible: 0.9 * most
        );
    }

    /// <summary>
    /// Matérn 3/2 correlation at a distance in radii: smooth like a cheek, yet able to follow a nose.
    /// </summary>
    public static double Correlation(double distance) => (1 + 1.3 * distance) * Math.Exp(-1.3 * distance);

    /// <summary>
    /// The expected number of target points without a partner, which is what an unmatched source point competes with.
    /// </summary>
    public double Clutter(int sources, int targets) => Math.Max(0.5, targets - Visible * sources);

    /// <summary>
    /// The part of a matching's log-odds that depends on the counts alone: the target's points are a Poisson process
    /// under either hypothesis.
    /// </summary>
    public double CountEvidence(int sources, int targets) =>
        targets * Math.Log(Clutter(sources, targets) / targets) + targets - Clutter(sources, targets);
}
