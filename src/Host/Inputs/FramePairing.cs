namespace HotPot.Host.Inputs;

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
        Tolerance = (settings.Pairing.Tolerance ?? Step / 2) + RoundingSeconds;
    }

    public PairBy Mode { get; }

    /// <summary>One frame of the fastest camera, on the clock.</summary>
    public double Step { get; } = 1;

    /// <summary>How far apart paired frames may be, on the clock.</summary>
    public double Tolerance { get; } = WholeTolerance;

    /// <summary>Each view's frames on the common clock.</summary>
    /// <param name="offsets">How far each view's clock is ahead.</param>
    public ViewClock[] Clocks(IReadOnlyList<ClockOffset> offsets)
    {
        // Two views are a left and a right one, and go by the left one's clock.
        double zero = views.Count == 2 ? offsets[0].Value : 0;
        ViewClock ClockOf(ClockOffset offset, int view) =>
            new(numbers[view], Array.ConvertAll(clocks[view], time => time - (offset.Value - zero)), times[view]);

        return [.. offsets.Select(ClockOf)];
    }

    /// <summary>The moments that at least two views show.</summary>
    /// <param name="timings">Each view's, as --refine has found them; null to take the clocks as given.</param>
    public List<Moment> Moments(IReadOnlyList<ClockOffset> offsets, IReadOnlyList<ViewTiming>? timings = null)
    {
        var given = Clocks(offsets);
        ViewClock[] viewClocks = [.. given.Select((clock, view) => Prepared(clock, timings?[view]))];

        // Two views go by the left one's numbers. More have no order, so the one with the most frames leads, unless its
        // clock is off.
        bool isPair = views.Count == 2;
        bool IsOff(int view) =>
            timings?[view].Clock.IsNone == false || (Mode != PairBy.Time && viewClocks[view].IsInterpolated);
        var all = Enumerable.Range(0, views.Count);
        var leadersFirst = all.OrderBy(IsOff)
            .ThenByDescending(view => numbers[view].Length)
            .ThenBy(view => views[view].Name, StringComparer.Ordinal);
        Func<double, long>? numberAt = Mode == PairBy.Id ? time => numbers[0][0] + (long)Math.Round(time) : null;
        var union = MomentUnion.Of(viewClocks, [.. isPair ? all : leadersFirst], isPair ? null : numberAt);
        var moments = union
            .Select(entry => entry.Moment)
            .Where(moment => moment.ViewCount > 1)
            .DistinctBy(moment => moment.Number)
            .ToList();
        if (!isPair)
            return moments;

        // Frames that were left out are not missing from the numbering.
        var whole = timings is null ? given[1] : given[1].Corrected(timings[1] with { LeftOut = [] });
        var gaps = new NumberingGaps(whole.Numbers, whole.Clock, viewClocks[1].Tolerance);
        List<Moment> lone = [];
        foreach (var (moment, time) in union.Where(entry => !entry.Moment.IsIn(1)))
        {
            if (gaps.Claim(time) is { } missing)
                lone.Add(moment with { Frames = [moment.Number, missing] });
        }

        return NumberingGaps.Attach(lone, moments);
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
                $"no frames are within {Tolerance:G3} s of each other: {times}",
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

    // Ids and positions are interpolated where they fall between whole ones, and times where they are refined.
    private ViewClock Prepared(ViewClock given, ViewTiming? timing)
    {
        var clock = timing is null ? given : given.Corrected(timing);
        if (Mode == PairBy.Time)
            return clock with { Tolerance = Tolerance, IsInterpolated = timing is not null };
        bool isShifted = timing?.Clock.IsNone == false || !double.IsInteger(clock.Clock[0]);
        return clock with
        {
            Tolerance = isShifted ? double.MaxNumber(clock.Period, Step) / 2 : Tolerance,
            IsInterpolated = isShifted,
        };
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
