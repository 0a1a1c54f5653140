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
    // An object is about as deep as it is wide. These are its tilt and its relief in radii of depth, which the parallax
    // turns into disparity, and what is left of them without any parallax.
    private const double Tilt = 0.5;
    private const double Depth = 0.8;
    private const double LeastSlope = 0.03;
    private const double LeastRelief = 0.01;

    // In radii. Along, the centres of two views differ where points hide. Across, only lag and calibration move them.
    private const double ShiftAlong = 0.35;
    private const double ShiftAcross = 0.15;
    private const double SlopeAcross = 0.02;
    private const double ReliefAcross = 0.005;

    // The noise is guessed at the most that still tells neighbours apart, and at no more than a detector's usual.
    private const double NoiseInSpacings = 0.25;
    private const double NoiseInRadii = 0.05;

    private const double UsualVisible = 0.9;

    // Per radius: the relief changes over about the width of a nose.
    private const double Decay = 1.3;

    // Even where all points are expected to match, half of one may not.
    private const double LeastClutter = 0.5;

    public static DisplacementPrior Between(Silhouette source, Silhouette target)
    {
        double parallax = source.Points.ParallaxWith(target.Points);
        double radius = source.Radius;
        double noise = Math.Min(NoiseInSpacings * target.Spacing, NoiseInRadii * radius);
        double slope = (LeastSlope + Tilt * parallax) * radius;
        double relief = (LeastRelief + Depth * parallax) * radius;
        double offset = source.Points.OffsetOf(target.Points);
        var along = new AxisPrior(Mean: 0, ShiftAlong * target.Radius, slope, relief, noise);
        var across = new AxisPrior(-offset, ShiftAcross * radius, SlopeAcross * radius, ReliefAcross * radius, noise);
        return new(along, across, UsualVisible * Math.Min(1, (double)target.Count / source.Count));
    }

    /// <summary>
    /// Matérn 3/2 at a distance in radii, (1 + κd) e^(−κd): smooth like a cheek, yet able to follow a nose.
    /// </summary>
    public static double Correlation(double distance) => (1 + Decay * distance) * Math.Exp(-Decay * distance);

    /// <summary>
    /// The expected number of target points without a partner, which is what an unmatched source point competes with.
    /// </summary>
    public double Clutter(int sources, int targets) => Math.Max(LeastClutter, targets - Visible * sources);

    /// <summary>
    /// The part of a matching's log-odds that depends on the counts alone, m log(λ / m) + m − λ for m targets and a
    /// clutter of λ: the target's points are a Poisson process under either hypothesis.
    /// </summary>
    public double CountEvidence(int sources, int targets) =>
        targets * Math.Log(Clutter(sources, targets) / targets) + targets - Clutter(sources, targets);
}
