namespace HotPot;

/// <summary>How well one pose of a camera was found.</summary>
/// <param name="Name">The camera's, and the frames if it has this pose only in some.</param>
/// <param name="Error">The median in frames that were not fitted, in pixels.</param>
/// <param name="ErrorBefore">The same under the given poses; NaN without them, as is the turn.</param>
/// <param name="Uncertainty">Of its rotation against the other cameras, in degrees.</param>
/// <param name="Turn">From its given rotation, in degrees.</param>
internal sealed record FoundCamera(
    string Name,
    double ShareMatched,
    int PointsHeldOut,
    double Error,
    double ErrorBefore,
    double Uncertainty,
    double Turn,
    double FocalLength
);

/// <summary>What <c>hotpot calibrate</c> has found.</summary>
/// <param name="Figures">Of each camera, and then of each move.</param>
internal sealed record CalibrationResult(
    CameraRig Rig,
    IReadOnlyList<CameraMove> Moves,
    IReadOnlyList<FoundCamera> Figures
)
{
    /// <summary>The cameras were given with their poses.</summary>
    public bool WasRefined { get; init; }

    /// <summary>How many were sampled.</summary>
    public int FrameCount { get; init; }

    /// <summary>Some of those that were fitted, in the rig's world.</summary>
    public IReadOnlyList<Vec3> Points { get; init; } = [];

    /// <summary>What was found of the clocks and of changes part-way, a sentence each without its full stop.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];
}
