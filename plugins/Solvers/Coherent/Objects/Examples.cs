namespace HotPot.Solvers.Coherent.Objects;

/// <summary>A pair of objects to learn from, and how much it counts.</summary>
internal readonly record struct Example(PairMeasures Measures, double Weight);

/// <summary>The pairs that are taken to be true, and their rivals.</summary>
internal sealed record Examples(List<Example> True, List<Example> Chance);

internal static class ExampleLists
{
    public static double Weight(this IEnumerable<Example> examples) => examples.Sum(example => example.Weight);

    public static double Quantile(this IEnumerable<Example> examples, Func<PairMeasures, double> value, double share) =>
        Robust.Quantile(examples.Select(example => (value(example.Measures), example.Weight)), share);

    public static double Median(this IEnumerable<Example> examples, Func<PairMeasures, double> value) =>
        examples.Quantile(value, 0.5);

    /// <summary>The standard deviation about zero that the median size implies.</summary>
    public static double Deviation(this IEnumerable<Example> examples, Func<PairMeasures, double> value) =>
        Robust.DeviationPerMedian * examples.Median(measures => Math.Abs(value(measures)));
}
