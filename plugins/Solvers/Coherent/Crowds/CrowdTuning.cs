namespace HotPot.Solvers.Coherent.Crowds;

/// <summary>The constants of matching a crowd of single points.</summary>
internal sealed record CrowdTuning
{
    /// <summary>
    /// With more single points than this in a camera, chance groups are so many that their density must be reckoned
    /// with.
    /// </summary>
    public int LeastPoints { get; init; } = 200;

    /// <summary>Enough points to learn from. A larger frame is learned from whole.</summary>
    public int PointsSampled { get; init; } = 6000;

    /// <summary>In spacings of the points: with more noise, nothing could be told apart.</summary>
    public double MostNoise { get; init; } = 0.2;

    /// <summary>The rounds of belief propagation.</summary>
    public int PropagationRounds { get; init; } = 20;
}
