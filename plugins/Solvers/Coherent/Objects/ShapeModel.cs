namespace HotPot.Solvers.Coherent.Objects;

/// <summary>How well the points of true and of chance pairs fit, across the planes and along them.</summary>
/// <param name="Odd">The share of true pairs that fit as strangers do. It bounds what a poor fit costs a pair.</param>
internal sealed record ShapeModel(Contrast Scatter, Contrast Misfit, double Odd = 0)
{
    // Before any data, one true pair in so many fits as a stranger does.
    private const double PairsEachOdd = 100;

    /// <summary>
    /// Before anything is learned, only a search's own evidence speaks: a true pair has about one unit for each point,
    /// and a stranger none.
    /// </summary>
    public static ShapeModel UsualForSearch { get; } =
        new(Contrast.None, new(True: -1, Gap: 1, Scale: 0.5, TypicalCount: 15));

    /// <summary>
    /// Like landmarks of strangers lie about a quarter of a radius off, and those of one object a twentieth.
    /// </summary>
    public static ShapeModel UsualForTable { get; } =
        new(new(True: Math.Log(0.05), Gap: Math.Log(5), Scale: 0.4, TypicalCount: 15), Contrast.None);

    public double Best => Scatter.Best + Misfit.Best;

    /// <summary>
    /// After n true pairs, the next is unlike them all with a chance of 1 / (n + 100).
    /// </summary>
    public static ShapeModel Learn(Examples examples, ErrorUnit unit)
    {
        var scatter = Contrast.Learn(examples, pair => LogScatter(pair, unit), pair => pair.Count);
        var misfit = Contrast.Learn(examples, pair => pair.Misfit, pair => pair.Tried);
        return new(scatter, misfit, Odd: 1 / (examples.True.Weight() + PairsEachOdd));
    }

    /// <summary>log(ε + (1 − ε) · scatter's ratio · misfit's ratio).</summary>
    public double LogRatio(PairMeasures pair, ErrorUnit unit)
    {
        double logRatio =
            Scatter.LogRatio(LogScatter(pair, unit), pair.Count) + Misfit.LogRatio(pair.Misfit, pair.Tried);
        return Math.Log(Odd + (1 - Odd) * Math.Exp(logRatio));
    }

    private static double LogScatter(PairMeasures pair, ErrorUnit unit) => Math.Log(pair.Scatter / unit.Of(pair));
}
