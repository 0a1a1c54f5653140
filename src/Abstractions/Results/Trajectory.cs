namespace HotPot;

/// <summary>Where a point of a trajectory comes from.</summary>
public enum TrajectoryStatus
{
    /// <summary>It was matched in this frame.</summary>
    Measured,

    /// <summary>It lies in a short gap.</summary>
    Filled,

    /// <summary>What was matched in this frame was an outlier.</summary>
    Replaced,
}

/// <summary>A landmark of a track in one frame.</summary>
/// <param name="Position">In the world of <see cref="Run.Cameras"/>.</param>
/// <param name="Error">
/// As <see cref="GroupLandmark.Error"/>. Smoothing does not lower it, since a detector's errors last for several
/// frames.
/// </param>
public readonly record struct TrajectoryPoint(
    int Track,
    Id Landmark,
    Vec3 Position,
    double Error,
    TrajectoryStatus Status
)
{
    /// <summary>A bit for each view that gave the measured position.</summary>
    internal uint Views { get; init; }

    internal double Confidence { get; init; } = double.NaN;

    internal double ReprojectionError { get; init; } = double.NaN;
}

/// <summary>The trajectories at one moment.</summary>
/// <param name="Time">In seconds; NaN where the inputs give no times.</param>
/// <param name="Points">By track and landmark.</param>
public sealed record TrajectoryFrame(long Frame, double Time, IReadOnlyList<TrajectoryPoint> Points)
{
    /// <summary>The time since the first frame, in the usual steps of <see cref="Run.Pace"/>.</summary>
    internal double Step { get; init; }
}

/// <summary>How landmarks become trajectories.</summary>
public sealed record Smoothing
{
    /// <summary>The frequency in Hz at which half of the power is left; null to learn how much to smooth.</summary>
    public double? CutOff { get; init; }

    /// <summary>Frames a second. A cut-off needs it where the inputs give no times.</summary>
    public double? Rate { get; init; }

    /// <summary>Gaps of up to so many frames are filled.</summary>
    public int LongestGap { get; init; } = 4;

    /// <summary>Nothing is removed, filled or smoothed.</summary>
    public bool IsRaw { get; init; }
}
