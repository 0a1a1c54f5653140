namespace HotPot.Solvers.Coherent.Objects;

/// <summary>How well the points of true and of chance pairs fit, across the planes and along them.</summary>
/// <param name="OutlierShare">
/// The share of true pairs that fit as false ones do. It bounds what a poor fit costs a pair.
/// </param>
internal sealed record ShapeModel(FeatureModel Scatter, FeatureModel AlongResidual, double OutlierShare = 0)
{
    // Of the logistic distributions, before any pair is seen.
    private const double UsualScale = 0.45;

    /// <summary>
    /// Before anything is learned, only a search's own evidence speaks: a true pair has about one unit for each point,
    /// and a false pair none.
    /// </summary>
    public static ShapeModel UsualForSearch { get; } =
        new(FeatureModel.None, new(True: -1, Gap: 1, UsualScale, Tuning.Common.LeastExamples));

    /// <summary>
    /// Like landmarks of a false pair lie about a quarter of a radius off, and those of one object a twentieth.
    /// </summary>
    public static ShapeModel UsualForTable { get; } =
        new(new(True: Math.Log(0.05), Gap: Math.Log(5), UsualScale, Tuning.Common.LeastExamples), FeatureModel.None);

    public double Best => Scatter.Best + AlongResidual.Best;

    /// <summary>The more true pairs were seen, the less likely the next is to be unlike them all.</summary>
    public static ShapeModel Learn(Examples examples, ErrorUnit unit)
    {
        var scatter = FeatureModel.Learn(examples, pair => LogScatter(pair, unit), pair => pair.Count);
        var alongResidual = FeatureModel.Learn(examples, pair => pair.AlongResidual, pair => pair.Tried);
        return new(
            scatter,
            alongResidual,
            OutlierShare: 1 / (examples.True.Weight() + Tuning.Objects.PairsEachOutlier)
        );
    }

    /// <summary>
    /// log(ε + η · core's ratio + (1 − ε) · scatter's ratio · along residual's ratio), where η is the share of objects
    /// with a wrong part.
    /// </summary>
    public double LogRatio(PairFeatures pair, ErrorUnit unit)
    {
        double logRatio =
            Scatter.LogRatio(LogScatter(pair, unit), pair.Count)
            + AlongResidual.LogRatio(pair.AlongResidual, pair.Tried);

        // Only a core that is far tighter than the whole shows a wrong part.
        bool hasWrongPart = Tuning.Tables.NoiseMargin * Tuning.Tables.NoiseMargin * pair.CoreScatter < pair.Scatter;
        double ofCore = hasWrongPart
            ? Math.Exp(Scatter.LogRatio(Math.Log(pair.CoreScatter / unit.Of(pair)), pair.Count / 2))
            : 0;
        return Math.Log(OutlierShare + Tuning.Common.OutlierShare * ofCore + (1 - OutlierShare) * Math.Exp(logRatio));
    }

    private static double LogScatter(PairFeatures pair, ErrorUnit unit) => Math.Log(pair.Scatter / unit.Of(pair));
}
