namespace HotPot.Solvers.Coherent.Objects;

/// <summary>
/// How far off each other's epipolar planes two objects lie. A true pair's offset is what the calibration's error
/// makes of its place, plus Student noise from lag and the detectors. A chance pair's is spread evenly over a range.
/// </summary>
/// <param name="Correction">The coefficients of <see cref="Terms"/>; none where too few pairs were seen.</param>
/// <param name="Scale">Of the noise, in the error's unit.</param>
/// <param name="Range">In radians.</param>
internal sealed record OffsetModel(double[] Correction, double Scale, double Range)
{
    // First guesses, in radii: a true pair's offset, and the range of a stranger's. Neither matters after a few pairs.
    private const double UsualScale = 0.08;
    private const double UsualRange = 8;

    // Radians. However small the objects, strangers are spread over this much of the image.
    private const double LeastRange = 0.2;

    // In radii, for exact data.
    private const double LeastScale = 1e-3;

    /// <summary>The correction has seven coefficients, and needs a few times as many pairs.</summary>
    public const double PairsForCorrection = 20;

    // Radians: the turn of a poorly calibrated camera, about a degree.
    private const double UsualTurn = 0.02;

    // The share of chance pairs, nearest to zero, whose density is taken as that at zero.
    private const double CentralShare = 0.25;

    public static OffsetModel Usual(double radius) => new([], UsualScale, Math.Max(UsualRange * radius, LeastRange));

    public static OffsetModel Shifted(double shift) => Usual(0) with { Correction = [shift, 0, 0, 0, 0, 0, 0] };

    public static OffsetModel Learn(Examples examples, ErrorUnit unit)
    {
        var pairs = examples.True;
        double count = pairs.Weight();
        var usual = Usual(pairs.Median(pair => pair.Radius));
        double[] correction =
            count < PairsForCorrection
                ? []
                : RobustRegression.Fit(pairs, Terms, pair => pair.Offset, unit.Of, UsualTurn);
        var corrected = usual with { Correction = correction };

        // The fit has used up some of the pairs.
        double shrinkage = Math.Sqrt(1 - correction.Length / Math.Max(count, PairsForCorrection));
        double scale = pairs.Deviation(pair => corrected.Residual(pair) / unit.Of(pair)) / shrinkage;
        double range = usual.Range;
        if (examples.Chance.Count > 0)
        {
            double central = examples.Chance.Quantile(pair => Math.Abs(corrected.Residual(pair)), CentralShare);
            range = Robust.Blend(
                Math.Max(2 * central / CentralShare, LeastScale * range),
                CentralShare * examples.Chance.Count,
                range
            );
        }

        return new(correction, Robust.Blend(Math.Max(scale, LeastScale), count, UsualScale), range);
    }

    /// <summary>With the correction that fits these pairs, sought from the present one.</summary>
    public OffsetModel Refitted(List<Example> pairs, ErrorUnit unit)
    {
        double[] change = RobustRegression.Fit(pairs, Terms, Residual, unit.Of, UsualTurn);
        return this with
        {
            Correction = Correction.Length == 0 ? change : [.. Correction.Zip(change, (a, b) => a + b)],
        };
    }

    /// <summary>The offset that the calibration's error gives a true pair at this place.</summary>
    public double Expected(PairMeasures pair) =>
        Correction.Length == 0 ? 0 : RobustRegression.Dot(Correction, Terms(pair));

    public double Residual(PairMeasures pair) => pair.Offset - Expected(pair);

    /// <summary>The noise, with the standard error of a median over so few or so scattered points.</summary>
    public double Deviation(PairMeasures pair, ErrorUnit unit) =>
        double.Hypot(Scale * unit.Of(pair), pair.Scatter / Math.Sqrt(pair.Count));

    /// <summary>log t₃(residual; deviation) − log(1 / range).</summary>
    public double LogRatio(PairMeasures pair, ErrorUnit unit) =>
        Robust.LogStudent(Residual(pair), Deviation(pair, unit)) + Math.Log(Range);

    // Turning a camera about the baseline moves across by a constant, and about the two other axes by
    // sinh(along) · sin(across) and sinh(along) · cos(across). A wrong focal length adds a slope.
    private static double[] Terms(PairMeasures pair)
    {
        var (sin, cos) = Math.SinCos(pair.Across);
        double left = Math.Sinh(pair.LeftAlong);
        double right = Math.Sinh(pair.RightAlong);
        return [1, sin, cos, left * sin, left * cos, right * sin, right * cos];
    }
}
