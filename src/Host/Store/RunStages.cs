namespace HotPot.Host.Store;

/// <summary>What is derived from a run's stored frames.</summary>
/// <param name="Track">An unfinished run has no stored tracks, and is tracked for the occasion.</param>
internal sealed record RunStages(
    Func<StoredRun, TrackLayer> Track,
    Func<StoredRun, Smoothing, IEnumerable<TrajectoryFrame>> Trajectories
);
