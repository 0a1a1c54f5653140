namespace HotPot.Host.Inputs;

/// <summary>A frame of the first view and its partner in another.</summary>
internal readonly record struct FramePair(long First, long Other);

/// <summary>Pairs the views' frames on a common clock: their ids, their positions or their times.</summary>
internal sealed class FramePairing
{
    // Ids and positions are whole, so any tolerance under a half asks for equality.
    private const double WholeTolerance = 0.25;
    private const double RoundingSeconds = 1e-9;
    private const double UsualPeriod = 1.0 / 30;

    private readonly IReadOnlyList<OpenView> views;
    private readonly long[][] numbers;
    private readonly double[][] clocks;
    private readonly double[]?[] times;
    private readonly double tolerance = WholeTolerance;

    public FramePairing(IReadOnlyList<OpenView> views, RunSettings settings)
    {
        this.views = views;
        bool areSingleFrames = views.All(view => view.Source.IsOneUnnumberedFrame);
        Mode = settings.Pairing.Mode ?? (areSingleFrames ? PairBy.Order : PairBy.Id);
        numbers = [.. views.Select(view => view.Source.Numbers)];
        clocks = [.. settings.Views.Select(view => ClockOf(view, settings))];
        times = [.. settings.Views.Select(view => FrameTimes.IfKnown(views[view.Index].Source, view, settings))];
        if (Mode != PairBy.Time)
            return;
        double shortestPeriod = clocks.Select(FrameTimes.Period).Aggregate(double.MinNumber);
        Step = shortestPeriod > 0 ? shortestPeriod : UsualPeriod;
        tolerance = (settings.Pairing.Tolerance ?? Step / 2) + RoundingSeconds;
    }

    public PairBy Mode { get; }

    /// <summary>One frame of the fastest camera, on the clock.</summary>
    public double Step { get; } = 1;

    /// <summary>The offset that pairs a view's first frame with the first view's.</summary>
    public double StartOffset(int view) => clocks[view][0] - clocks[0][0];

    /// <summary>For how long on the clock a view and the first both run at an offset.</summary>
    public double CommonSpan(int view, double offset)
    {
        double start = Math.Max(clocks[0][0] + offset, clocks[view][0]);
        double end = Math.Min(clocks[0][^1] + offset, clocks[view][^1]);
        return Math.Max(0, end - start + Step);
    }

    /// <summary>The moments that at least two views show.</summary>
    /// <param name="offsets">How far each view's clock is ahead.</param>
    public List<Moment> Moments(IReadOnlyList<ClockOffset> offsets)
    {
        // Two views are a left and a right one, and go by the left one's clock and numbers. More have no order, so they
        // go by their common clock, and the one with the most frames leads.
        bool isPair = views.Count == 2;
        double zero = isPair ? offsets[0].Value : 0;
        ViewClock ClockOf(int view) =>
            new(
                numbers[view],
                Array.ConvertAll(clocks[view], time => time - (offsets[view].Value - zero)),
                times[view]
            );
        var all = Enumerable.Range(0, views.Count);
        var fullestFirst = all.OrderByDescending(view => numbers[view].Length)
            .ThenBy(view => views[view].Name, StringComparer.Ordinal);
        ViewClock[] viewClocks = [.. all.Select(ClockOf)];
        Func<double, long>? numberAt = Mode == PairBy.Id ? time => numbers[0][0] + (long)time : null;
        var union = MomentUnion.Of(viewClocks, [.. isPair ? all : fullestFirst], tolerance, isPair ? null : numberAt);
        var moments = union
            .Select(entry => entry.Moment)
            .Where(moment => moment.ViewCount > 1)
            .DistinctBy(moment => moment.Number)
            .ToList();
        if (!isPair)
            return moments;

        var gaps = new NumberingGaps(numbers[1], viewClocks[1].Clock, tolerance);
        List<Moment> lone = [];
        foreach (var (moment, time) in union.Where(entry => !entry.Moment.IsIn(1)))
        {
            if (gaps.Claim(time) is { } missing)
                lone.Add(moment with { Frames = [moment.Number, missing] });
        }

        return NumberingGaps.Attach(lone, moments);
    }

    /// <summary>
    /// For each of the first so many times, the position of the other that is its mutual nearest, or −1.
    /// </summary>
    public static int[] MutualNearest(double[] first, double[] other, double offset, double tolerance, int count)
    {
        double Apart(int i, int j) => Math.Abs(first[i] + offset - other[j]);
        var partners = new int[Math.Min(first.Length, count)];
        Array.Fill(partners, -1);
        int j = 0;
        for (int i = 0; i < partners.Length && other.Length > 0; i++)
        {
            while (j + 1 < other.Length && (other[j + 1] <= first[i] + offset || Apart(i, j + 1) < Apart(i, j)))
                j++;
            bool beatsEarlier = i == 0 || Apart(i, j) < Apart(i - 1, j);
            bool beatsLater = i + 1 == first.Length || Apart(i, j) <= Apart(i + 1, j);
            partners[i] = beatsEarlier && beatsLater && Apart(i, j) <= tolerance ? j : -1;
        }

        return partners;
    }

    /// <summary>The pairs among the first frames of the first view and those of one other.</summary>
    public List<FramePair> Pairs(int view, double offset, int firstFrames)
    {
        List<FramePair> pairs = [];
        foreach (var (k, partner) in MutualNearest(clocks[0], clocks[view], offset, tolerance, firstFrames).Index())
        {
            if (partner >= 0)
                pairs.Add(new(numbers[0][k], numbers[view][partner]));
        }

        return pairs;
    }

    public InputException NothingPaired()
    {
        string place = string.Join(" and ", views.Select(view => view.Source.Files.Shown));
        string Ranges(string verb, Func<int, string> range) =>
            string.Join(", ", views.Select((view, k) => $"the {view.Name} {(k == 0 ? verb : "")}{range(k)}"));
        if (Mode == PairBy.Time)
        {
            string times = Ranges("run ", view => $"from {clocks[view][0]:F3} to {clocks[view][^1]:F3} s");
            return new(
                $"no frames are within {tolerance:G3} s of each other: {times}",
                "Set --time-offset SECONDS (or auto), or widen --tolerance.",
                place
            );
        }

        string ids = Ranges("are ", view => $"{numbers[view][0]} to {numbers[view][^1]}");
        return new(
            $"no frames pair up: {ids}",
            $"Set {(views.Count > 2 ? "--view-offset NAME=N" : "--frame-offset N")} (or auto), "
                + "or use --pair-by order or --pair-by time.",
            place
        );
    }

    private double[] ClockOf(ViewSettings view, RunSettings settings) =>
        Mode switch
        {
            PairBy.Time => FrameTimes.Of(views[view.Index].Source, view, settings),

            // Counted from the first id, so that ids which are nanoseconds keep their digits.
            PairBy.Id => Array.ConvertAll(numbers[view.Index], number => (double)(number - numbers[0][0])),
            _ => [.. Enumerable.Range(0, numbers[view.Index].Length).Select(position => (double)position)],
        };
}
