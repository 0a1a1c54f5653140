using HotPot.Host.Store;

namespace HotPot.Host.Trajectories;

/// <summary>A run's landmarks as they were measured, on the time line that smoothing works on.</summary>
internal static class RawTrajectories
{
    /// <param name="longestGap">Up to so many frames that the inputs skip are put in, empty.</param>
    public static IEnumerable<TrajectoryFrame> Of(StoredRun run, int longestGap)
    {
        var pace = run.Pace;
        TrajectoryFrame? before = null;
        foreach (var frame in run.Frames())
        {
            double steps = before is null ? 0 : pace.Steps((before.Frame, before.Time), (frame.Frame, frame.Time));
            var own = new TrajectoryFrame(frame.Frame, frame.Time, PointsOf(frame))
            {
                Step = (before?.Step ?? 0) + steps,
            };
            foreach (var skipped in before is null ? [] : Between(before, own, longestGap))
                yield return skipped;
            yield return own;
            before = own;
        }
    }

    private static IEnumerable<TrajectoryFrame> Between(TrajectoryFrame before, TrajectoryFrame after, int longestGap)
    {
        double steps = Math.Floor(after.Step - before.Step + 2 - FramePace.FirstSkip);
        long numbers = after.Frame - before.Frame;
        if (steps > longestGap + 1 || steps > numbers)
            yield break;
        for (int k = 1; k < steps; k++)
            yield return new(
                before.Frame + (long)(k * numbers / steps),
                double.Lerp(before.Time, after.Time, k / steps),
                []
            )
            {
                Step = double.Lerp(before.Step, after.Step, k / steps),
            };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<TrajectoryPoint> PointsOf(FrameResult frame)
    {
        List<TrajectoryPoint> points = new(frame.Groups.Sum(group => group.Landmarks.Count));
        foreach (var group in frame.Groups)
        {
            foreach (var own in group.Landmarks)
            {
                if (!own.Position.IsFinite)
                    continue;
                points.Add(
                    new(group.Track, own.Id, own.Position, own.Error, TrajectoryStatus.Measured)
                    {
                        Views = own.Views,
                        Confidence = own.Confidence,
                        ReprojectionError = own.ReprojectionError,
                    }
                );
            }
        }

        points.Sort((a, b) => a.Track == b.Track ? a.Landmark.CompareTo(b.Landmark) : a.Track - b.Track);
        return points;
    }
}
