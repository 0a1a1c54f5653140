namespace HotPot.Host.Matching.Errors;

/// <summary>The constants of the error model. docs/errors.md has its equations.</summary>
internal static class ErrorTuning
{
    /// <summary>
    /// ν, the degrees of freedom of Student's distribution for a good point. <see cref="RayOdds"/> has its powers.
    /// </summary>
    public const double Freedom = 4;

    /// <summary>In pixels: the noise of a camera that is not measured, and that of exact data.</summary>
    public const double UsualNoise = 1;
    public const double LeastNoise = 0.01;

    /// <summary>
    /// Before any data: the share of points that are outliers, and of objects in which two sides are swapped.
    /// </summary>
    public const double UsualOutlierRate = 0.01;

    /// <summary>The same for two landmarks that are not each other's other side.</summary>
    public const double ChanceSwapRate = 1e-4;

    /// <summary>
    /// An outlier lies anywhere on its object, and is spread at least this many times as widely as a good point.
    /// </summary>
    public const double LeastSpread = 10;

    /// <summary>A learned value is drawn towards its prior as if that had been seen so many times.</summary>
    public const double PriorCount = 10;

    /// <summary>
    /// <summary>A position counts as right within this many times the error that it would have if its rays met as
    /// usual.
    /// </summary>
    /// </summary>
    public const double MostDilutions = 3;

    /// <summary>The rounds of each alternation.</summary>
    public const int Rounds = 8;

    /// <summary>The sample is cut down to about so many points.</summary>
    public const int PointsSampled = 30_000;

    /// <summary>
    /// A landmark is looked at closely if its χ² exceeds its degrees of freedom by this much: three deviations of a
    /// pair.
    /// </summary>
    public const double Suspicious = 8;

    /// <summary>
    /// The most landmarks whose distances from each other are learned: a whole body with face and hands.
    /// </summary>
    public const int MostJoints = 136;
}
