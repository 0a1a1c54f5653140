using HotPot.Host.Store;

namespace HotPot.Host.Trajectories;

/// <summary>Turns a run's landmarks into trajectories, a window of frames at a time.</summary>
internal sealed class TrajectoryMaker
{
    // The frames on either side of a window that are only looked at. A point's influence has died away by then.
    private const int Margin = 32;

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
            : new TrajectoryMaker(run, smoothing).Smooth(RawTrajectories.Of(run, smoothing.LongestGap).ReadAhead());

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
            if (window.Count < 5 * margin || (points < WindowPoints && window.Count < MostWindowFrames))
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
        var all = SeriesIn(window);
        Parallel.ForEach(all, Outliers.Mark);
        Parallel.ForEach(all.GroupBy(series => series.Points[0].Track), bones.Hold);
        Parallel.ForEach(all, smoother.Smooth);
        var smooth = window.ConvertAll(frame => new List<TrajectoryPoint>(frame.Points.Count));
        foreach (var series in all)
        {
            for (int k = 0; k < series.Count; k++)
                smooth[series.First + k].Add(series.Points[k]);
        }

        return [.. window.Zip(smooth, (frame, points) => frame with { Points = points })];
    }

    // By track and landmark. A gap that is too long to fill ends a series.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Series> SeriesIn(List<TrajectoryFrame> window)
    {
        double[] times = [.. window.Select(frame => frame.Step)];
        List<(int First, List<TrajectoryPoint> Points)> all = [];
        Dictionary<(int Track, Id Landmark), (int First, List<TrajectoryPoint> Points)> latest = [];
        for (int place = 0; place < window.Count; place++)
        {
            foreach (var point in window[place].Points)
            {
                bool isKnown = latest.TryGetValue((point.Track, point.Landmark), out var own);
                if (
                    !isKnown
                    || times[place] - times[own.First + own.Points.Count - 1] >= longestGap + FramePace.FirstSkip
                )
                {
                    own = (place, []);
                    latest[(point.Track, point.Landmark)] = own;
                    all.Add(own);
                }

                while (own.First + own.Points.Count < place)
                    own.Points.Add(new(point.Track, point.Landmark, Vec3.Nowhere, double.NaN, TrajectoryStatus.Filled));

                // Of two points with one id, the first counts.
                if (own.First + own.Points.Count == place)
                    own.Points.Add(point);
            }
        }

        var inOrder = all.OrderBy(own => own.Points[0].Track).ThenBy(own => own.Points[0].Landmark);
        return
        [
            .. inOrder.Select(own => new Series(
                own.First,
                times[own.First..(own.First + own.Points.Count)],
                [.. own.Points],
                cameras
            )),
        ];
    }
}
