namespace HotPot;

/// <summary>A left and a right item, by index, that a solver pairs.</summary>
/// <param name="Confidence">
/// The probability that the pair is right; NaN leaves it to the host to estimate from the geometry.
/// </param>
public readonly record struct Pair(int Left, int Right, double Cost, double Confidence = double.NaN);

/// <summary>The cost of pairing two objects.</summary>
/// <param name="IsBound">
/// The true cost is at least <paramref name="Value"/>: the solver ruled the pair out without computing it.
/// </param>
public readonly record struct ObjectCost(double Value, bool IsBound = false)
{
    /// <summary>
    /// For a solver that decides by likelihood rather than by cost: the natural log of the odds that the two are one.
    /// It is −∞ for a pair that was ruled out early.
    /// </summary>
    public double? LogOdds { get; init; }
}

/// <summary>A solver's answer for one frame. Each point and each object stands in at most one pair.</summary>
public sealed record Matching(IReadOnlyList<Pair> Points)
{
    /// <summary>Null leaves it to the host, which pairs the objects that share most point pairs.</summary>
    public IReadOnlyList<Pair>? Objects { get; init; }

    /// <summary>Left objects × right objects in row-major order, if the solver compares objects.</summary>
    public IReadOnlyList<ObjectCost>? ObjectCosts { get; init; }

    /// <summary>The plan between all points before rounding, if there is one.</summary>
    public TransportPlan? PointPlan { get; init; }

    /// <summary>The plan between the objects before rounding, if there is one.</summary>
    public TransportPlan? ObjectPlan { get; init; }
}
