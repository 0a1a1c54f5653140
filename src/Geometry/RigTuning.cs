namespace HotPot.Geometry;

/// <summary>The constants of joining the views of many cameras.</summary>
internal sealed record RigTuning
{
    public static RigTuning Default { get; } = new();

    /// <summary>In radians: a poorly calibrated camera is off by about a degree.</summary>
    public double UsualRotationError { get; init; } = 0.02;

    /// <summary>
    /// A camera that is trusted more has smaller residuals, and so would be trusted ever more. Its noise stays above
    /// this share of the median camera's.
    /// </summary>
    public double LeastNoiseShare { get; init; } = 0.4;

    /// <summary>Where cameras are matched in pairs, each is matched with so many of the nearest.</summary>
    public int Neighbours { get; init; } = 6;

    /// <summary>
    /// Two clusters are joined if this share of their pairs have a vote, so that one false vote joins no two objects.
    /// </summary>
    public double LeastAgreeing { get; init; } = 1.0 / 3;
}
