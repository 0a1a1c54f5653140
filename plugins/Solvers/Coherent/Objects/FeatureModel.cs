namespace HotPot.Solvers.Coherent.Objects;

/// <summary>
/// One feature of fit, lower being better, as two logistic distributions of one scale: that of true pairs and that of
/// chance pairs. Their log ratio falls steadily, from gap / scale to minus that.
/// </summary>
/// <param name="Gap">How much higher chance pairs lie.</param>
/// <param name="TypicalCount">The number of point pairs for which <paramref name="Scale"/> holds.</param>
internal sealed record FeatureModel(double True, double Gap, double Scale, double TypicalCount)
{
    /// <summary>Says nothing.</summary>
    public static FeatureModel None { get; } = new(0, 0, 1, 1);

    /// <summary>The most that the feature can say for a pair.</summary>
    public double Best => Gap / Scale;

    /// <param name="examples">With the rivals weighted by how well they fit otherwise.</param>
    public static FeatureModel Learn(
        Examples examples,
        Func<PairFeatures, double> feature,
        Func<PairFeatures, double> count
    )
    {
        var pairs = examples.True.FindAll(example => count(example.Features) > 1);
        var rivals = examples.Chance.FindAll(example => count(example.Features) > 1);
        if (pairs.Count == 0)
            return None;
        double level = pairs.Median(feature);
        double Deviation(PairFeatures pair) => Math.Abs(feature(pair) - level);

        // A false pair that was taken for true must not widen the distribution until it fits in.
        double most = Math.Max(Tuning.Objects.UsualFeatureGap, Tuning.Objects.Gate * pairs.Deviation(Deviation));
        double spread = pairs.Sum(own => own.Weight * Math.Min(Deviation(own.Features), most)) / pairs.Weight();

        // The distribution's mean absolute deviation is 2 ln 2 scales. The median has used up one pair.
        double seenScale = Math.Max(Tolerances.Exact, spread / (2 * Math.Log(2)));
        double scale = Robust.Shrink(seenScale, pairs.Weight() - 1, Tuning.Objects.UsualFeatureScale);
        double seenGap = rivals.Count == 0 ? 0 : rivals.Median(feature) - level;
        double gap = (rivals.Weight() * seenGap + Tuning.Objects.UsualFeatureGap) / (rivals.Weight() + 1);
        return new(level, Math.Max(0, gap), scale, pairs.Median(count));
    }

    /// <summary>At the typical count, half of the variance is taken to come from sampling the points.</summary>
    public double LogRatio(double value, int count)
    {
        if (count < 2)
            return 0;
        double scale = Scale * Math.Sqrt((1 + Math.Max(1, TypicalCount - 1) / (count - 1)) / 2);
        return Densities.LogLogistic((value - True) / scale) - Densities.LogLogistic((value - True - Gap) / scale);
    }
}
