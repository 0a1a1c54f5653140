namespace HotPot.Host.Inputs;

/// <summary>Sorts the frames of all views into moments.</summary>
internal static class MomentUnion
{
    private const int Absent = -1;

    /// <summary>Every moment with its time on the common clock, in order.</summary>
    /// <param name="order">The views as they join. The first that has a frame gives a moment its time.</param>
    /// <param name="numberAt">
    /// A moment's number by its time; null to number it as the first view of the order does.
    /// </param>
    public static List<(Moment Moment, double Time)> Of(ViewClock[] views, int[] order, Func<double, long>? numberAt)
    {
        List<Draft> drafts = [];
        foreach (int view in order)
            drafts = Joined(drafts, views[view], view, views.Length);
        return drafts.ConvertAll(draft => (MomentOf(draft, views, order, numberAt), draft.Time));
    }

    // For each of the first times, the position of the other that is its mutual nearest, or −1.
    private static int[] MutualNearest(double[] first, double[] other, double tolerance)
    {
        double Apart(int i, int j) => Math.Abs(first[i] - other[j]);

        var partners = new int[first.Length];
        Array.Fill(partners, Absent);
        int j = 0;
        for (int i = 0; i < partners.Length && other.Length > 0; i++)
        {
            while (j + 1 < other.Length && (other[j + 1] <= first[i] || Apart(i, j + 1) < Apart(i, j)))
                j++;
            bool beatsEarlier = i == 0 || Apart(i, j) < Apart(i - 1, j);
            bool beatsLater = i + 1 == first.Length || Apart(i, j) <= Apart(i + 1, j);
            partners[i] = beatsEarlier && beatsLater && Apart(i, j) <= tolerance ? j : Absent;
        }

        return partners;
    }

    // A frame joins the moment that is its mutual nearest, or else begins one.
    private static List<Draft> Joined(List<Draft> drafts, ViewClock own, int view, int views)
    {
        // A frame that lies exactly halfway between two moments would be the nearest of neither.
        double bias = own.IsInterpolated ? Tolerances.Exact * own.Tolerance : 0;
        int[] partners = MutualNearest(
            Array.ConvertAll(own.Clock, time => time - bias),
            [.. drafts.Select(draft => draft.Time)],
            own.Tolerance
        );
        foreach (var (position, partner) in partners.Index())
        {
            if (partner < 0)
                drafts.Add(new(own.Clock[position], [.. Enumerable.Repeat(Absent, views)]));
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
            Blends = Array.Exists(views, view => view.IsInterpolated)
                ?
                [
                    .. views.Zip(draft.Positions, (view, position) =>
                        position == Absent ? default : view.BlendAt(position, draft.Time)
                    ),
                ]
                : [],
        };
    }

    private sealed record Draft(double Time, int[] Positions);
}
