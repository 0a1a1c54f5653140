namespace HotPot.Host.Inputs;

/// <summary>
/// A moment lies this share of the way from a view's nearest frame to a neighbour of it. The default is none of the
/// way.
/// </summary>
internal readonly record struct Blend(long Neighbour, double Share);

/// <summary>One view's frames on the common clock.</summary>
/// <param name="Times">Its own, in seconds; null if unknown.</param>
internal sealed record ViewClock(long[] Numbers, double[] Clock, double[]? Times)
{
    // In periods: two frames that are further apart have lost one between them.
    private const double LongestStep = 1.5;

    // In periods: a frame this near is taken as it is.
    private const double Negligible = 0.01;

    /// <summary>The usual step of the clock; NaN for a single frame.</summary>
    public double Period { get; } = FrameTimes.Period(Clock);

    /// <summary>How far a frame may be from its moment.</summary>
    public double Tolerance { get; init; }

    /// <summary>Its landmarks are moved to the time of their moment.</summary>
    public bool IsInterpolated { get; init; }

    /// <summary>The number that a frame at this time has, or would have.</summary>
    public long NumberAt(double time)
    {
        int found = Array.BinarySearch(Clock, time);
        int before = Math.Max(0, found >= 0 ? found : ~found - 1);
        int from = Math.Min(before, Clock.Length - 2);
        double each = from < 0 ? 1 : (Clock[from + 1] - Clock[from]) / (Numbers[from + 1] - Numbers[from]);
        return Numbers[before] + (each > 0 ? (long)Math.Round((time - Clock[before]) / each) : 0);
    }

    /// <summary>The position of the frame that is nearest to a time.</summary>
    public int Nearest(double time)
    {
        int found = Array.BinarySearch(Clock, time);
        int later = Math.Min(found >= 0 ? found : ~found, Clock.Length - 1);
        return later > 0 && time - Clock[later - 1] < Clock[later] - time ? later - 1 : later;
    }

    /// <summary>The positions of the frames from one time to another.</summary>
    public IEnumerable<int> Between(double first, double last)
    {
        var candidates = Enumerable.Range(Nearest(first), Nearest(last) - Nearest(first) + 1);
        return candidates.Where(position => Clock[position] >= first && Clock[position] <= last);
    }

    public bool AreAdjacent(int earlier, int later) =>
        earlier >= 0 && later < Clock.Length && Clock[later] - Clock[earlier] < LongestStep * Period;

    /// <summary>
    /// The frame on the time's other side, and the share of the way to it. That is 0 at the frame's own time, and NaN
    /// if there is no such frame.
    /// </summary>
    public (int Position, double Share) Towards(int position, double time)
    {
        double lead = time - Clock[position];
        if (lead == 0 || Math.Abs(lead) < Negligible * Period)
            return (position, 0);
        int other = position + Math.Sign(lead);
        bool exists = AreAdjacent(Math.Min(position, other), Math.Max(position, other));
        return exists ? (other, lead / (Clock[other] - Clock[position])) : (position, double.NaN);
    }

    public Blend BlendAt(int position, double time) =>
        IsInterpolated && Towards(position, time) is (var other, > 0 and var share)
            ? new(Numbers[other], share)
            : default;

    /// <summary>
    /// With its frames at the moments that they show. Those that are left out go, and those that would turn the time
    /// back.
    /// </summary>
    public ViewClock Corrected(ViewTiming timing)
    {
        if (timing.Clock.IsNone && timing.LeftOut.Length == 0)
            return this;
        double[] corrected = Array.ConvertAll(Clock, time => time - timing.Clock.OffsetAt(time));
        List<int> kept = [];
        for (int position = 0; position < corrected.Length; position++)
        {
            bool isLeftOut = Array.Exists(timing.LeftOut, frames => frames.Contains(Numbers[position]));
            if (!isLeftOut && (kept.Count == 0 || corrected[position] > corrected[kept[^1]]))
                kept.Add(position);
        }

        T[] Kept<T>(T[] all) => [.. kept.Select(position => all[position])];

        return kept.Count == 0 ? this : new(Kept(Numbers), Kept(corrected), Times is null ? null : Kept(Times));
    }
}
