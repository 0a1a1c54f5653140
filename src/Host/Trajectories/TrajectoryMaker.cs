using HotPot.Host.Store;

namespace HotPot.Host.Trajectories;

/// <summary>Turns a run's landmarks into trajectories, a window of frames at a time.</summary>
internal sealed class TrajectoryMaker
{
    // The frames on either side of a window that are only looked at. A point's influence has died away by then.
    private const int Margin = 40;

    private const int WindowPoints = 100_000;
    private const int MostWindowFrames = 2000;

    private readonly Vec3[] cameras;
    private readonly int longestGap;
    private readonly RigidBones bones;
    private readonly SeriesSmoother smoother;

    private TrajectoryMaker(StoredRun run, Smoothing smoothing)
    {
        cameras = run.CameraCentres;
        longestGap = smoothing.LongestGap;
        bones = new(run.Skeleton);
        double? cutOff = smoothing.CutOff is { } hertz ? CyclesPerStep(run, hertz, smoothing.Rate) : null;
        smoother = new(cutOff is null ? Jitter.ShareIn(run) : 1, cutOff);
    }

    public static IEnumerable<TrajectoryFrame> Of(StoredRun run, Smoothing smoothing) =>
        smoothing.IsRaw || run.AreStills
            ? RawTrajectories.Of(run, longestGap: 0)
            : new TrajectoryMaker(run, smoothing).Smooth(RawTrajectories.Of(run, smoothing.LongestGap));

    private static double CyclesPerStep(StoredRun run, double hertz, double? given)
    {
        double rate = run.Pace.StepsPerSecond(given)
            ?? throw new InputException(
                $"run {run.Id} has no times, so a cut-off in Hz means nothing yet",
                "Give the frames a second too, as in --set rate=30."
            );
        return hertz > 0 && hertz < rate / 2
            ? hertz / rate
            : throw new InputException(
                $"a cut-off of {hertz:G4} Hz does not fit {rate:G4} frames a second",
                $"Give one between 0 and {rate / 2:G4}."
            );
    }

    private IEnumerable<TrajectoryFrame> Smooth(IEnumerable<TrajectoryFrame> frames)
    {
        // A low cut-off and a long gap both reach further.
        int margin = Math.Max(Margin, smoother.Reach) + longestGap;
        List<TrajectoryFrame> window = [];
        int done = 0;
        int points = 0;
        foreach (var frame in frames)
        {
            window.Add(frame);
            points += frame.Points.Count;
            if (window.Count < 3 * margin || (points < WindowPoints && window.Count < MostWindowFrames))
                continue;
            foreach (var smooth in SmoothWindow(window)[done..^margin])
                yield return smooth;
            window.RemoveRange(0, window.Count - 2 * margin);
            done = margin;
            points = 0;
        }

        foreach (var smooth in SmoothWindow(window)[done..])
            yield return smooth;
    }

    private List<TrajectoryFrame> SmoothWindow(List<TrajectoryFrame> window)
    {
        var sightings = window.SelectMany((frame, place) => frame.Points.Select(point => (Place: place, Point: point)));
        var smooth = window.ConvertAll(frame => new List<TrajectoryPoint>(frame.Points.Count));
        foreach (var track in sightings.GroupBy(own => own.Point.Track).OrderBy(track => track.Key))
        {
            var landmarks = track.GroupBy(own => own.Point.Landmark).OrderBy(landmark => landmark.Key);
            List<Series> all = [.. landmarks.SelectMany(landmark => SeriesOf([.. landmark], window))];
            all.ForEach(Outliers.Mark);
            bones.Hold(all);
            foreach (var series in all)
            {
                smoother.Smooth(series);
                for (int k = 0; k < series.Count; k++)
                    smooth[series.First + k].Add(series.Points[k]);
            }
        }

        return [.. window.Zip(smooth, (frame, points) => frame with { Points = points })];
    }

    // A gap that is too long to fill ends a series.
    private IEnumerable<Series> SeriesOf(
        List<(int Place, TrajectoryPoint Point)> measured,
        List<TrajectoryFrame> window
    )
    {
        int start = 0;
        for (int next = 1; next <= measured.Count; next++)
        {
            if (
                next < measured.Count
                && window[measured[next].Place].Step - window[measured[next - 1].Place].Step < longestGap + 1.75
            )
                continue;
            var (first, point) = measured[start];
            var points = new TrajectoryPoint[measured[next - 1].Place - first + 1];
            Array.Fill(points, new(point.Track, point.Landmark, Vec3.Nowhere, double.NaN, TrajectoryStatus.Filled));
            foreach (var own in measured[start..next])
                points[own.Place - first] = own.Point;
            yield return new(
                first,
                [.. window.GetRange(first, points.Length).Select(frame => frame.Step)],
                points,
                cameras
            );
            start = next;
        }
    }
}
