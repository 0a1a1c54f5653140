namespace HotPot.Host.Inputs;

/// <summary>One view's frames on the common clock.</summary>
/// <param name="Times">In seconds; null if unknown.</param>
internal sealed record ViewClock(long[] Numbers, double[] Clock, double[]? Times)
{
    /// <summary>The number that a frame at this time has, or would have.</summary>
    public long NumberAt(double time)
    {
        int found = Array.BinarySearch(Clock, time);
        int before = Math.Max(0, found >= 0 ? found : ~found - 1);
        int from = Math.Min(before, Clock.Length - 2);
        double each = from < 0 ? 1 : (Clock[from + 1] - Clock[from]) / (Numbers[from + 1] - Numbers[from]);
        return Numbers[before] + (each > 0 ? (long)Math.Round((time - Clock[before]) / each) : 0);
    }
}

/// <summary>Sorts the frames of all views into moments.</summary>
internal static class MomentUnion
{
    private const int Absent = -1;

    /// <summary>Every moment with its time on the common clock, in order.</summary>
    /// <param name="order">The views as they join. The first that has a frame gives a moment its time.</param>
    /// <param name="numberAt">
    /// A moment's number by its time; null to number it as the first view of the order does.
    /// </param>
    public static List<(Moment Moment, double Time)> Of(
        ViewClock[] views,
        int[] order,
        double tolerance,
        Func<double, long>? numberAt
    )
    {
        List<Draft> drafts = [];
        foreach (int view in order)
            drafts = Joined(drafts, views[view].Clock, view, views.Length, tolerance);
        return drafts.ConvertAll(draft => (MomentOf(draft, views, order, numberAt), draft.Time));
    }

    // A frame joins the moment that is its mutual nearest, or else begins one.
    private static List<Draft> Joined(List<Draft> drafts, double[] clock, int view, int views, double tolerance)
    {
        int[] partners = FramePairing.MutualNearest(
            clock,
            [.. drafts.Select(draft => draft.Time)],
            offset: 0,
            tolerance,
            clock.Length
        );
        foreach (var (position, partner) in partners.Index())
        {
            if (partner < 0)
                drafts.Add(new(clock[position], [.. Enumerable.Repeat(Absent, views)]));
            drafts[partner < 0 ? drafts.Count - 1 : partner].Positions[view] = position;
        }

        return [.. drafts.OrderBy(draft => draft.Time)];
    }

    private static Moment MomentOf(Draft draft, ViewClock[] views, int[] order, Func<double, long>? numberAt)
    {
        var frames = new long[views.Length];
        var times = new double[views.Length];
        uint absent = 0;
        double time = double.NaN;
        foreach (int view in order)
        {
            int position = draft.Positions[view];
            frames[view] = position == Absent ? views[view].NumberAt(draft.Time) : views[view].Numbers[position];
            times[view] = position == Absent ? double.NaN : views[view].Times?[position] ?? double.NaN;
            absent |= position == Absent ? 1u << view : 0;
            time = double.IsNaN(time) ? times[view] : time;
        }

        return new(numberAt?.Invoke(draft.Time) ?? frames[order[0]], frames)
        {
            Absent = absent,
            Time = time,
            Times = times,
        };
    }

    private sealed record Draft(double Time, int[] Positions);
}
