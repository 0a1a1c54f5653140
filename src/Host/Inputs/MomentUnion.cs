namespace HotPot.Host.Inputs;

/// <summary>One view's frames on the common clock.</summary>
/// <param name="Times">In seconds; null if unknown.</param>
internal sealed record ViewClock(string Name, long[] Numbers, double[] Clock, double[]? Times)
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

/// <summary>The moments that at least two of many views show. The order of the views does not matter.</summary>
internal static class MomentUnion
{
    private const int Absent = -1;

    /// <param name="numberAt">
    /// A moment's number by its time; null to number it as the view with the most frames does.
    /// </param>
    public static List<Moment> Of(IReadOnlyList<ViewClock> views, double tolerance, Func<double, long>? numberAt)
    {
        var fullestFirst = Enumerable.Range(0, views.Count).OrderByDescending(view => views[view].Numbers.Length);
        int[] order = [.. fullestFirst.ThenBy(view => views[view].Name, StringComparer.Ordinal)];
        List<Draft> drafts = [];
        foreach (int view in order)
            drafts = Joined(drafts, views[view].Clock, view, views.Count, tolerance);

        numberAt ??= views[order[0]].NumberAt;
        var shared = drafts.Where(draft => draft.Positions.Count(position => position != Absent) > 1);
        var moments = shared.Select(draft => MomentOf(draft, numberAt(draft.Time), views, order));
        return [.. moments.DistinctBy(moment => moment.Number)];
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

    private static Moment MomentOf(Draft draft, long number, IReadOnlyList<ViewClock> views, int[] order)
    {
        var frames = new long[views.Count];
        uint absent = 0;
        double time = double.NaN;
        foreach (int view in order)
        {
            int position = draft.Positions[view];
            frames[view] = position == Absent ? views[view].NumberAt(draft.Time) : views[view].Numbers[position];
            absent |= position == Absent ? 1u << view : 0;
            if (double.IsNaN(time) && position != Absent)
                time = views[view].Times?[position] ?? double.NaN;
        }

        return new(number, frames) { Absent = absent, Time = time };
    }

    private sealed record Draft(double Time, int[] Positions);
}
