namespace HotPot.Solvers.Coherent.Objects;

/// <summary>A pair of objects to learn from, and how much it counts.</summary>
internal readonly record struct Example(PairFeatures Features, double Weight);

/// <summary>The pairs that are taken to be true, and the false pairs that compete with them.</summary>
internal sealed record Examples(List<Example> True, List<Example> Chance);

internal static class ExampleLists
{
    public static double Weight(this IEnumerable<Example> examples) => examples.Sum(example => example.Weight);

    public static double Quantile(this IEnumerable<Example> examples, Func<PairFeatures, double> value, double share) =>
        Robust.Quantile(examples.Select(example => (value(example.Features), example.Weight)), share);

    public static double Median(this IEnumerable<Example> examples, Func<PairFeatures, double> value) =>
        Robust.Median(examples.Select(example => (value(example.Features), example.Weight)));

    /// <summary>The standard deviation about zero that the median size implies.</summary>
    public static double Deviation(this IEnumerable<Example> examples, Func<PairFeatures, double> value) =>
        Robust.Deviation(examples.Select(example => (value(example.Features), example.Weight)));

    /// <summary>The coefficients that predict a value from some terms.</summary>
    /// <param name="unit">The size of an example's error relative to the others'.</param>
    public static double[] Regression(
        this IEnumerable<Example> examples,
        Func<PairFeatures, double[]> terms,
        Func<PairFeatures, double> value,
        Func<PairFeatures, double> unit,
        double priorDeviation
    )
    {
        RegressionRow RowOf(Example own) =>
            new(terms(own.Features), value(own.Features), unit(own.Features), own.Weight);
        return RobustRegression.Fit([.. examples.Select(RowOf)], priorDeviation, Tuning.Common.Rounds);
    }
}
