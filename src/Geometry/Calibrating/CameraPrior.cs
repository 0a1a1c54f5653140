namespace HotPot.Geometry.Calibrating;

/// <summary>
/// How far cameras are expected to lie from where they were said to be. The tails are heavy, so that one camera which
/// was knocked does not drag the world with it.
/// </summary>
/// <param name="Rotation">In radians.</param>
/// <param name="Centre">In radii of the rig.</param>
internal sealed record CameraPrior(double Rotation, double Centre, bool FindsLens = false)
{
    /// <summary>
    /// The deviations of a lens that is only guessed: of its focal length's logarithm, of its principal point in image
    /// widths, and of its radial distortion.
    /// </summary>
    public const double LogZoom = 0.5;
    public const double Shift = 0.015;
    public const double Radial = 0.15;

    /// <summary>A calibration: cameras are far more often turned than moved.</summary>
    public static CameraPrior Calibrated { get; } = new(double.DegreesToRadians(1), 0.005);

    /// <summary>So wide that it only holds the world's origin, axes and scale, which no sighting can.</summary>
    public static CameraPrior LensesOnly { get; } = new(1, 1);

    public static CameraPrior Unaided { get; } = LensesOnly with { FindsLens = true };
}
