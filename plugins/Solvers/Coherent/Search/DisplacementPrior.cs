namespace HotPot.Solvers.Coherent.Search;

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

/// <summary>
/// Where a search starts. An <see cref="Alignment"/> replaces noise, relief and visibility by what the points show.
/// </summary>
/// <param name="Visible">The probability that a source point has a partner.</param>
internal readonly record struct DisplacementPrior(AxisPrior Along, AxisPrior Across, double Visible)
{
    public static DisplacementPrior Between(SortedPoints source, SortedPoints target)
    {
        var tuning = Tuning.Search;
        double parallax = source.Points.ParallaxWith(target.Points);
        double radius = source.Radius;
        double noise = tuning.NoiseInSpacings * target.Spacing;
        double distortion = tuning.Distortion * radius;
        double slope = distortion + tuning.Tilt * parallax * radius;
        double relief = distortion + tuning.Depth * parallax * radius;
        double offset = source.Points.OffsetOf(target.Points);
        var along = new AxisPrior(Mean: 0, tuning.Shift * target.Radius, slope, relief, noise);
        var across = new AxisPrior(-offset, tuning.Shift * radius, distortion, distortion, noise);
        return new(along, across, tuning.VisibleShare * Math.Min(1, (double)target.Count / source.Count));
    }

    /// <summary>
    /// Matérn 3/2 at a distance in radii, (1 + κd) e^(−κd): smooth like a cheek, yet able to follow a nose.
    /// </summary>
    public static double Correlation(double distance) =>
        (1 + Tuning.Search.Decay * distance) * Math.Exp(-Tuning.Search.Decay * distance);

    /// <summary>
    /// The expected number of target points without a partner, which is what an unmatched source point competes with.
    /// It is at least one.
    /// </summary>
    public double Clutter(int sources, int targets) => Math.Max(1, targets - Visible * sources);

    /// <summary>
    /// The part of a matching's log-odds that depends on the counts alone, m log(λ / m) + m − λ for m targets and a
    /// clutter of λ: the target's points are a Poisson process under either hypothesis.
    /// </summary>
    public double CountEvidence(int sources, int targets) =>
        targets * Math.Log(Clutter(sources, targets) / targets) + targets - Clutter(sources, targets);
}
