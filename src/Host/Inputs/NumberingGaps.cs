namespace HotPot.Host.Inputs;

/// <summary>
/// The frames that a view's numbering passes over. Many detectors write nothing for an image in which they find
/// nothing.
/// </summary>
/// <param name="clock">For each of the numbers.</param>
/// <param name="tolerance">On that clock.</param>
internal sealed class NumberingGaps(long[] numbers, double[] clock, double tolerance)
{
    // On either side of a paired frame, which is stored with them.
    private const int MostCarried = 45;

    private readonly long step = StepOf(numbers);
    private long? lastClaimed;

    /// <summary>The moments, each with the lone ones that are nearest to it. Both ascend.</summary>
    public static List<Moment> Attach(List<Moment> lone, List<Moment> moments)
    {
        int next = 0;
        for (int k = 0; k < moments.Count && next < lone.Count; k++)
        {
            long own = moments[k].Number;
            long halfway = k + 1 < moments.Count ? own + (moments[k + 1].Number - own) / 2 : long.MaxValue;
            int first = next;
            while (next < lone.Count && lone[next].Number <= halfway)
                next++;
            if (next == first)
                continue;
            var before = lone[first..next].Where(moment => moment.Number < own).TakeLast(MostCarried);
            var after = lone[first..next].Where(moment => moment.Number > own).Take(MostCarried);
            moments[k] = moments[k] with { Lone = [.. before, .. after] };
        }

        return moments;
    }

    /// <summary>The missing frame that was taken at about this time, once. The times asked for ascend.</summary>
    public long? Claim(double time)
    {
        int later = ~Array.BinarySearch(clock, time);
        if (step == 0 || later <= 0 || later == clock.Length)
            return null;
        long steps = (numbers[later] - numbers[later - 1]) / step;
        double period = (clock[later] - clock[later - 1]) / steps;
        long nearest = (long)Math.Round((time - clock[later - 1]) / period);
        long number = numbers[later - 1] + nearest * step;
        bool isInTime = Math.Abs(clock[later - 1] + nearest * period - time) <= tolerance;
        if (nearest <= 0 || nearest >= steps || !isInTime || number == lastClaimed)
            return null;
        lastClaimed = number;
        return number;
    }

    // A detector may be run on every third image. 0 where the numbers do not count images, as timestamps do not.
    private static long StepOf(long[] numbers)
    {
        long[] steps = [.. numbers.Skip(1).Zip(numbers, (later, earlier) => later - earlier)];
        long least = steps.DefaultIfEmpty().Min();
        return least > 0 && Array.TrueForAll(steps, own => own % least == 0) ? least : 0;
    }
}
