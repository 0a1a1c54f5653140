using HotPot.Geometry.Calibrating;
using HotPot.Host.Calibrating.Auditing;

namespace HotPot.Host.Calibrating;

/// <summary>
/// Numbers the poses that a recording's cameras have. First comes the one that each camera has for longest, and then
/// those of the stretches in which one is turned.
/// </summary>
internal sealed class PoseTable
{
    private readonly List<(int View, Turn Turn)> poses;

    /// <param name="turns">For each view, in all its frames.</param>
    public PoseTable(IReadOnlyList<Turn[]> turns)
    {
        ViewCount = turns.Count;
        poses =
        [
            .. turns.Select((own, view) => (view, own.MaxBy(turn => (double)turn.Frames.Last - turn.Frames.First))),
        ];
        poses.AddRange([.. turns.SelectMany((own, view) => own.Select(turn => (view, turn))).Except(poses)]);
    }

    public int ViewCount { get; }

    public static PoseTable Steady(int views) =>
        new([.. Enumerable.Repeat<Turn[]>([new(new(long.MinValue, long.MaxValue), Mat3.Identity)], views)]);

    public int ViewOf(int pose) => poses[pose].View;

    public Stretch FramesOf(int pose) => poses[pose].Turn.Frames;

    public int PoseOf(int view, long frame) =>
        poses.FindIndex(ViewCount, pose => pose.View == view && pose.Turn.Frames.Contains(frame)) is >= 0 and var later
            ? later
            : view;

    /// <summary>For each pose, its view's camera as it is.</summary>
    public CameraEstimate[] Unturned(IReadOnlyList<CameraEstimate> cameras) =>
        [.. poses.Select(pose => cameras[pose.View])];

    /// <summary>The same, turned as the audit has found.</summary>
    public CameraEstimate[] Turned(IReadOnlyList<CameraEstimate> cameras) =>
        [
            .. poses.Select(pose =>
                cameras[pose.View] with
                {
                    Rotation = cameras[pose.View].Rotation * pose.Turn.Rotation.Transposed(),
                }
            ),
        ];

    public List<CameraMove> MovesOf(CameraEstimate[] estimates) =>
        [
            .. Enumerable
                .Range(ViewCount, poses.Count - ViewCount)
                .Select(pose => new CameraMove(ViewOf(pose), FramesOf(pose), estimates[pose].Pose)),
        ];
}
