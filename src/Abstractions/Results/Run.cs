namespace HotPot;

/// <summary>A stored run. Its frames are read from the database as they are asked for.</summary>
public abstract class Run
{
    internal Run() { }

    /// <summary>What <c>RUN</c> is on the command line.</summary>
    public abstract string Id { get; }

    public abstract string Name { get; }

    public abstract string Note { get; }

    public abstract DateTime StartedUtc { get; }

    /// <summary>running, done, interrupted or failed.</summary>
    public abstract string Status { get; }

    /// <summary>The settings under their command-line names, such as "solver".</summary>
    public abstract IReadOnlyDictionary<string, string> Settings { get; }

    /// <summary>Counts and rates by name, such as "point_matches" or "points_missed_percent".</summary>
    public abstract IReadOnlyDictionary<string, double> Figures { get; }

    /// <summary>The two cameras that the frames' pairs are of.</summary>
    public abstract StereoRig Rig { get; }

    /// <summary>
    /// All cameras. Their world is the calibration's for a run of named views, and else the left camera's frame.
    /// </summary>
    public abstract CameraRig Cameras { get; }

    /// <summary>What the solver learned from the recording; null if it does not learn.</summary>
    public abstract Lesson? Lesson { get; }

    /// <summary>
    /// The names, bones and sides of the groups' landmarks; null if neither the user nor the inputs gave any.
    /// </summary>
    public abstract Skeleton? Skeleton { get; }

    /// <summary>The number of stored frames.</summary>
    public abstract int FrameCount { get; }

    /// <summary>In the order of their numbers. Joined tracks are one, here and in the frames.</summary>
    public abstract IReadOnlyList<TrackSummary> Tracks { get; }

    /// <summary>The names that the user gave, by track.</summary>
    public abstract IReadOnlyDictionary<int, string> TrackNames { get; }

    /// <summary>
    /// What is wrong with the cameras or their clocks somewhere in the recording, with the remedy, in a few sentences
    /// each.
    /// </summary>
    public abstract IReadOnlyList<string> Faults { get; }

    /// <summary>What <c>--refine</c> has corrected, a line each.</summary>
    public abstract IReadOnlyList<string> Corrections { get; }

    /// <summary>Where <c>--refine</c> has found a camera to stand otherwise for a while.</summary>
    internal abstract IReadOnlyList<CameraMove> Moves { get; }

    internal abstract FramePace Pace { get; }

    /// <summary>A few figures for every frame, in order. Far cheaper than <see cref="Frames"/>.</summary>
    public abstract IReadOnlyList<FrameSummary> Summaries();

    /// <summary>The frame at a position from 0.</summary>
    public abstract FrameResult FrameAt(int index);

    public abstract IEnumerable<FrameResult> Frames();

    /// <summary>
    /// Each track's landmarks without outliers, with short gaps filled, and smoothed. They are computed as they are
    /// asked for.
    /// </summary>
    public abstract IEnumerable<TrajectoryFrame> Trajectories(Smoothing? smoothing = null);

    /// <summary>The frames whose point pairs are not those of the same frame in another run.</summary>
    public IEnumerable<Disagreement> Disagreements(Run other)
    {
        var theirs = other.Summaries().Index().ToDictionary(entry => entry.Item.Frame);
        foreach (var (index, summary) in Summaries().Index())
        {
            if (theirs.TryGetValue(summary.Frame, out var same) && same.Item.Fingerprint != summary.Fingerprint)
                yield return new(summary.Frame, index, same.Index);
        }
    }

    public override string ToString() => Id;
}

/// <summary>A frame on which two runs differ, with its position in each.</summary>
public readonly record struct Disagreement(long Frame, int Index, int OtherIndex);

/// <summary>
/// One frame in figures. Cost and reprojection error are medians and confidence a mean, over its point pairs; NaN
/// without any.
/// </summary>
public readonly record struct FrameSummary(
    long Frame,
    int Objects,
    int Points,
    double Cost,
    double Confidence,
    double ReprojectionError,
    bool Failed
)
{
    /// <summary>A hash of the point pairs' ids, whatever their order.</summary>
    internal ulong Fingerprint { get; init; }
}
