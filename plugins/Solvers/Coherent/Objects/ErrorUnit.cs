namespace HotPot.Solvers.Coherent.Objects;

/// <summary>
/// What errors are proportional to. Some detectors err in pixels and some in proportion to the object, so the unit is
/// radius · (typical size in pixels / size in pixels)^κ. For an object of typical size it is the radius.
/// </summary>
/// <param name="PixelShare">κ: 1 for errors in pixels, 0 for errors in proportion.</param>
internal sealed record ErrorUnit(double TypicalLogSize, double PixelShare)
{
    // Before any data, halfway; and the spread of log sizes that would count as much as that guess.
    private const double UsualPixelShare = 0.5;
    private const double GuessWeight = 2;

    public static ErrorUnit Radii { get; } = new(0, 0);

    public double Of(PairMeasures pair) => pair.Radius * Math.Exp(PixelShare * (TypicalLogSize - LogSize(pair)));

    /// <summary>The slope of log(scatter / radius) against log size is −κ.</summary>
    public static ErrorUnit Learn(List<Example> examples)
    {
        double typical = examples.Median(LogSize);
        var scattered = examples.FindAll(example => example.Measures.Count > 2);
        if (scattered.Count == 0)
            return new(typical, UsualPixelShare);

        static double LogScatter(PairMeasures pair) => Math.Log(pair.Scatter / pair.Radius);
        double level = scattered.Median(LogScatter);
        double product = GuessWeight * UsualPixelShare;
        double squares = GuessWeight;
        foreach (var (pair, weight) in scattered)
        {
            double smallness = typical - LogSize(pair);
            product += weight * smallness * (LogScatter(pair) - level);
            squares += weight * smallness * smallness;
        }

        return new(typical, Math.Clamp(product / squares, 0, 1));
    }

    private static double LogSize(PairMeasures pair) => Math.Log(pair.Radius / pair.PixelSize);
}
