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
    public static OffsetModel Usual => new([], Tuning.Objects.UsualOffset, Tuning.Objects.UsualRange);

    public static OffsetModel Shifted(double shift) => Usual with { Correction = [shift, 0, 0, 0, 0, 0, 0] };

    public static OffsetModel Learn(Examples examples, ErrorUnit unit)
    {
        var pairs = examples.True;
        double count = pairs.Weight();
        var usual = Usual;
        var corrected = count < Tuning.Common.LeastExamples ? usual : usual.Refitted(pairs, unit);
        double[] correction = corrected.Correction;

        // The fit has used up some of the pairs.
        double shrinkage = Math.Sqrt(1 - correction.Length / Math.Max(count, Tuning.Common.LeastExamples));
        double scale = pairs.Deviation(pair => corrected.Residual(pair) / unit.Of(pair)) / shrinkage;
        double range = usual.Range;
        if (examples.Chance.Count > 0)
        {
            double centralShare = Tuning.Objects.CentralShare;
            double central = examples.Chance.Quantile(pair => Math.Abs(corrected.Residual(pair)), centralShare);
            range = Robust.Shrink(
                Math.Max(2 * central / centralShare, Tolerances.Exact * range),
                centralShare * examples.Chance.Count,
                range
            );
        }

        return new(correction, Robust.Shrink(Math.Max(scale, Tolerances.Exact), count, usual.Scale), range);
    }

    /// <summary>With the correction that fits these pairs, sought from the present one.</summary>
    public OffsetModel Refitted(List<Example> pairs, ErrorUnit unit)
    {
        double[] change = pairs.Regression(Terms, Residual, unit.Of, RigTuning.Default.UsualRotationError);
        return this with
        {
            Correction = Correction.Length == 0 ? change : [.. Correction.Zip(change, (a, b) => a + b)],
        };
    }

    /// <summary>The offset that the calibration's error gives a true pair at this place.</summary>
    public double Expected(PairFeatures pair) =>
        Correction.Length == 0 ? 0 : RobustRegression.Dot(Correction, Terms(pair));

    public double Residual(PairFeatures pair) => pair.Offset - Expected(pair);

    /// <summary>The noise, with the standard error of a median over so few or so scattered points.</summary>
    public double Deviation(PairFeatures pair, ErrorUnit unit) =>
        double.Hypot(Scale * unit.Of(pair), pair.Scatter / Math.Sqrt(pair.Count));

    /// <summary>log t₃(residual; deviation) − log(1 / range).</summary>
    public double LogRatio(PairFeatures pair, ErrorUnit unit) =>
        Densities.LogStudent(Residual(pair), Deviation(pair, unit)) + Math.Log(Range);

    // Rotating a camera about the baseline moves across by a constant, and about the two other axes by
    // sinh(along) · sin(across) and sinh(along) · cos(across). A wrong focal length adds a slope.
    private static double[] Terms(PairFeatures pair)
    {
        var (sin, cos) = Math.SinCos(pair.Across);
        double left = Math.Sinh(pair.LeftAlong);
        double right = Math.Sinh(pair.RightAlong);
        return [1, sin, cos, left * sin, left * cos, right * sin, right * cos];
    }
}
