namespace HotPot.Solvers.Coherent.Objects;

/// <summary>
/// What errors are proportional to. Some detectors err in pixels and some in proportion to the object, so the unit is
/// radius · (typical size in pixels / size in pixels)^κ. For an object of typical size it is the radius.
/// </summary>
/// <param name="PixelShare">κ: 1 for errors in pixels, 0 for errors in proportion.</param>
internal sealed record ErrorUnit(double TypicalLogSize, double PixelShare)
{
    public static ErrorUnit Radii { get; } = new(0, 0);

    public double Of(PairFeatures pair) => pair.Radius * Math.Exp(PixelShare * (TypicalLogSize - LogSize(pair)));

    /// <summary>Halfway between the two. Estimating κ from a recording gave no better matches.</summary>
    public static ErrorUnit Learn(List<Example> examples) => new(examples.Median(LogSize), PixelShare: 0.5);

    private static double LogSize(PairFeatures pair) => Math.Log(pair.Radius / pair.PixelSize);
}
