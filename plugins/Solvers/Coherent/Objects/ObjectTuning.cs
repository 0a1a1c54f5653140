namespace HotPot.Solvers.Coherent.Objects;

/// <summary>The constants of deciding which two objects are one.</summary>
internal sealed record ObjectTuning
{
    /// <summary>In radii: the prior noise of a true pair's offset across the epipolar planes.</summary>
    public double UsualOffset { get; init; } = 0.08;

    /// <summary>In radians: the prior range over which false pairs' offsets are spread.</summary>
    public double UsualRange { get; init; } = 0.2;

    /// <summary>The share of the false pairs, nearest to zero, whose density is taken as that at zero.</summary>
    public double CentralShare { get; init; } = 0.25;

    /// <summary>
    /// The prior logistic scale of a feature's logarithm among true pairs, and how much higher false pairs lie.
    /// </summary>
    public double UsualFeatureScale { get; init; } = 0.25;
    public double UsualFeatureGap { get; init; } = 1.1;

    /// <summary>In standard deviations. It is wider than the common gate, since these features have heavy tails.</summary>
    public double Gate { get; init; } = 5;

    /// <summary>Enough pairs of objects to show their distribution.</summary>
    public int PairsSampled { get; init; } = 5000;

    /// <summary>
    /// In log-odds: the first choice takes even a pair that the priors put a hundred times below chance.
    /// </summary>
    public double FirstLeniency { get; init; } = 5;

    /// <summary>
    /// An object is searched with only so many of its likeliest partners, or the second number if it has few points.
    /// </summary>
    public int Partners { get; init; } = 8;
    public int PartnersOfFewPoints { get; init; } = 40;

    /// <summary>The frames on either side that support a pair.</summary>
    public int Reach { get; init; } = 8;

    /// <summary>Before any data, one true pair in so many has a shape that fits as a false pair's does.</summary>
    public double PairsEachOutlier { get; init; } = 100;

    /// <summary>In radii: the most that an object moves from one frame to the next.</summary>
    public double FurthestMove { get; init; } = 0.6;
}
