namespace HotPot;

/// <summary>
/// How far a recording's frames usually lie apart. Frames may be numbered in steps, or named by their time.
/// </summary>
/// <param name="Numbers">The usual step of their numbers.</param>
/// <param name="Seconds">The usual step of their times; NaN if they have none.</param>
internal readonly record struct FramePace(double Numbers, double Seconds)
{
    // Two frames with nearly one time are still two moments.
    private const double LeastStep = 0.25;

    // Numbers that step by more are taken for times, rather than for those of a video that was thinned out.
    private const double LargestThinning = 30;

    private const int MostSampled = 2000;

    /// <summary>
    /// From so many steps on, a frame is missing between two others, rather than the second being late.
    /// </summary>
    public const double FirstSkip = 1.75;

    /// <summary>
    /// The clock is too coarse to tell the frames apart, so they count as evenly spaced, at its mean rate.
    /// </summary>
    public bool HasRepeatedTimes { get; private init; }

    /// <summary>What the numbers rise by from one frame of the video to the next.</summary>
    public double NumbersPerFrame => Numbers > LargestThinning ? Numbers : 1;

    public static FramePace Of(IEnumerable<(long Number, double Time)> all)
    {
        var frames = all.Take(MostSampled).ToList();
        var pairs = frames.Zip(frames.Skip(1)).ToList();
        double numbers = Usual(pairs.Select(pair => (double)(pair.Second.Number - pair.First.Number)));
        numbers = double.IsFinite(numbers) ? numbers : 1;
        double[] seconds = [.. pairs.Select(pair => pair.Second.Time - pair.First.Time)];
        if (!seconds.Contains(0))
            return new(numbers, Usual(seconds));
        double mean = (frames[^1].Time - frames[0].Time) * numbers / (frames[^1].Number - frames[0].Number);
        return new(numbers, mean > 0 ? mean : double.NaN) { HasRepeatedTimes = true };
    }

    /// <summary>Null if the frames have no times and no rate is given.</summary>
    /// <param name="given">The video's frames a second.</param>
    public double? StepsPerSecond(double? given) =>
        double.IsFinite(Seconds) ? 1 / Seconds : given * NumbersPerFrame / Numbers;

    /// <summary>The time from one frame to a later one, in usual steps.</summary>
    public double Steps((long Number, double Time) from, (long Number, double Time) to)
    {
        double timed = (to.Time - from.Time) / Seconds;
        return Math.Max(LeastStep, timed > 0 && !HasRepeatedTimes ? timed : (to.Number - from.Number) / Numbers);
    }

    // The mean of the steps near the median, since times are often rounded to a millisecond.
    private static double Usual(IEnumerable<double> steps)
    {
        double[] forward = [.. steps.Where(step => step > 0)];
        if (forward.Length == 0)
            return double.NaN;
        double median = forward.Order().ElementAt((forward.Length - 1) / 2);
        return forward.Where(step => Math.Abs(step - median) < median / 2).Average();
    }
}
