using HotPot.Geometry.Clocks;

namespace HotPot.Host.Records;

/// <summary>When one view's frames were taken, where that is not what their numbers or times say.</summary>
/// <param name="Clock">On the view's given clock, less its given offset.</param>
/// <param name="LeftOut">Its frames that show no moment of their own, or an unknown one.</param>
internal sealed record ViewTiming(ClockPath Clock, Stretch[] LeftOut)
{
    public static ViewTiming AsGiven { get; } = new(ClockPath.None, []);
}

/// <summary>What --refine has found beside a run's cameras. It is stored with the run.</summary>
/// <param name="Timings">One for each view.</param>
/// <param name="Remarks">What the summary says of it, a line each.</param>
internal sealed record Refinement(
    IReadOnlyList<ViewTiming> Timings,
    IReadOnlyList<CameraMove> Moves,
    IReadOnlyList<string> Remarks
)
{
    /// <summary>Null where the view's camera stands as usual.</summary>
    public CameraMove? MoveAt(int view, long frame) =>
        Moves.FirstOrDefault(move => move.View == view && move.Frames.Contains(frame));
}
