namespace HotPot.Solvers.Coherent.Objects;

/// <summary>
/// One measure of fit, lower being better, as two logistic distributions of one scale: that of true pairs and that of
/// chance pairs. Their log ratio falls steadily, from gap / scale to minus that.
/// </summary>
/// <param name="Gap">How much higher chance pairs lie.</param>
/// <param name="TypicalCount">The number of point pairs for which <paramref name="Scale"/> holds.</param>
internal sealed record Contrast(double True, double Gap, double Scale, double TypicalCount)
{
    // First guesses, on the logarithmic scale of the measures: true pairs differ among themselves by a factor of about
    // 1.5, and strangers fit three times worse.
    private const double UsualScale = 0.25;
    private const double UsualGap = 1.1;

    // Even simulated objects differ by a tenth or so.
    private const double LeastScale = 0.05;

    // The logistic distribution's mean absolute deviation is 2 ln 2 scales.
    private const double DeviationInScales = 1.386;

    // Under one in a hundred of that distribution lies further out than this many median deviations.
    private const double StrayDeviations = 5;

    /// <summary>Says nothing.</summary>
    public static Contrast None { get; } = new(0, 0, 1, 1);

    /// <summary>The most that the measure can say for a pair.</summary>
    public double Best => Gap / Scale;

    /// <param name="examples">With the rivals weighted by how well they fit otherwise.</param>
    public static Contrast Learn(
        Examples examples,
        Func<PairMeasures, double> measure,
        Func<PairMeasures, double> count
    )
    {
        var pairs = examples.True.FindAll(example => count(example.Measures) > 1);
        var rivals = examples.Chance.FindAll(example => count(example.Measures) > 1);
        if (pairs.Count == 0)
            return None;
        double level = pairs.Median(measure);
        double Deviation(PairMeasures pair) => Math.Abs(measure(pair) - level);

        // A stranger that was taken for true must not widen the distribution until it fits in.
        double most = Math.Max(UsualGap, StrayDeviations * pairs.Median(Deviation));
        double spread =
            pairs.Sum(example => example.Weight * Math.Min(Deviation(example.Measures), most)) / pairs.Weight();

        // The median has used up one pair.
        double scale = Robust.Blend(Math.Max(LeastScale, spread / DeviationInScales), pairs.Weight() - 1, UsualScale);
        double seenGap = rivals.Count == 0 ? 0 : rivals.Median(measure) - level;
        double gap = (rivals.Weight() * seenGap + UsualGap) / (rivals.Weight() + 1);
        return new(level, Math.Max(0, gap), scale, pairs.Median(count));
    }

    /// <summary>At the typical count, half of the variance is taken to come from sampling the points.</summary>
    public double LogRatio(double value, int count)
    {
        if (count < 2)
            return 0;
        double scale = Scale * Math.Sqrt((1 + Math.Max(1, TypicalCount - 1) / (count - 1)) / 2);
        return Robust.LogLogistic((value - True) / scale) - Robust.LogLogistic((value - True - Gap) / scale);
    }
}
