namespace HotPot.Host.Calibrating.Auditing;

/// <summary>
/// Finds the frames in which one camera is turned against its pose, and by how much. It fits a rotation to the worst
/// moments, takes the stretch that gains most from it, and fits that in turn.
/// </summary>
internal sealed class TurnSearch
{
    /// <summary>
    /// In radians: a point is misplaced by this share of its distance. Published calibrations come close to it.
    /// </summary>
    public const double LeastGap = 0.008;

    // A smaller turn than that is no fault unless it comes part-way, but is undone from this gap on, lest a clock make
    // up for it.
    private const double LeastChange = 0.004;

    // How many times smaller the gap must get: in all its frames, and on either side of a change.
    private const double LeastGain = 3;
    private const double LeastJump = 2;

    // The same for a rotation that the image's own jolt gives, and that so is not fitted to the gaps.
    private const double LeastGainOfJolt = 1.25;

    // In radians. A larger turn is another mistake.
    private const double MostTurn = 0.2;

    // So many moments are judged together, and a change needs as many on its turned side.
    private const int Window = 5;

    private const int FewestRows = 20;
    private const int MostLinks = 100;
    private const int Rounds = 6;

    private readonly CorrectedView view;
    private readonly List<(long Frame, List<(CameraPair Pair, Link Link)> Links)> moments;
    private readonly double[] gaps;
    private readonly double leastGap;
    private readonly double mostGap;

    /// <param name="pairs">Those that have the view.</param>
    public TurnSearch(CorrectedView view, IReadOnlyList<CameraPair> pairs)
    {
        this.view = view;
        var links = pairs.SelectMany(pair =>
            pair.Moments.SelectMany(
                moment => moment.Links,
                (moment, link) => (Frame: pair.FrameOf(view.Index, moment), Pair: pair, Link: link)
            )
        );
        moments =
        [
            .. links
                .GroupBy(own => own.Frame, (frame, own) => (frame, own.Select(each => (each.Pair, each.Link)).ToList()))
                .OrderBy(moment => moment.frame),
        ];
        gaps = [.. moments.Select(moment => Robust.Median(moment.Links.Select(own => own.Link.Gap)))];
        leastGap = pairs.Select(pair => pair.AreUnlike ? pair.Radius / 2 : 0).Append(LeastChange).Max();
        mostGap = pairs.Select(pair => pair.MostGap).DefaultIfEmpty().Max();
    }

    /// <summary>The turn, with how many links it mends by how much; null if none stands out.</summary>
    public (Turn Turn, double Gain)? Best()
    {
        if (moments.Count == 0)
            return null;
        double[] running = [.. gaps.Select((_, k) => Robust.Median(Around(k).Select(near => gaps[near])))];
        double usual = running.Order().ElementAt(running.Length / 8);
        var all = new IndexRange(0, moments.Count);
        var whole = Robust.Median(gaps) > leastGap ? Judged(all, Fit(all)) : null;
        if (running.Max() < Math.Max(LeastChange, LeastJump * usual))
            return whole;

        // The worst moments may be those of a false link, so each of the recording's quarters gets a start.
        var quarters = Enumerable.Range(0, moments.Count).Chunk(1 + moments.Count / 4);
        var starts = quarters.Select(part => part.MaxBy(k => running[k])).Where(k => running[k] >= LeastJump * usual);
        var found = starts.Select(k => Grown(new(Around(k).First(), Around(k).Count()), usual)).Append(whole);
        return found.MaxBy(own => own?.Gain ?? 0);
    }

    /// <summary>The same for the frames after or before a jolt of the image.</summary>
    /// <param name="toCamera">From the world.</param>
    public (Turn Turn, double Gain)? AtJolt(Mat3 toCamera)
    {
        (Turn Turn, double Gain)? Judged(IndexRange range, IndexRange rest, Stretch frames, Mat3 rotation)
        {
            double ratio = GapIn(range, Mat3.Identity) / GapIn(range, rotation);
            bool spoilsRest = GapIn(rest, rotation) > Math.Sqrt(LeastGainOfJolt) * GapIn(rest, Mat3.Identity);
            bool isMended = range.Count >= Window && ratio > LeastGainOfJolt && GapIn(range, rotation) < mostGap;
            return isMended && spoilsRest ? (new(frames, rotation), LinksIn(range).Count * Math.Log(ratio)) : null;
        }

        var all = FramesOf(new(0, moments.Count));
        List<(Turn Turn, double Gain)?> found = [null];
        foreach (
            var (frame, inCamera) in Jolts
                .In(view.Sampled)
                .Where(jolt => !Array.Exists(view.Turns, turn => turn.Frames.First == jolt.Frame))
        )
        {
            var rotation = toCamera.Transposed() * inCamera * toCamera;
            int split = moments.Count(moment => moment.Frame < frame);
            var before = new IndexRange(0, split);
            var after = new IndexRange(split, moments.Count - split);
            found.Add(Judged(after, before, all with { First = frame }, rotation));
            found.Add(Judged(before, after, all with { Last = frame - 1 }, rotation.Transposed()));
        }

        return found.MaxBy(own => own?.Gain ?? 0);
    }

    /// <summary>
    /// The frames up to either end of the recording, and at least a sixth of it, in which no object fits at all; null
    /// if there are none.
    /// </summary>
    public Stretch? Unfitting()
    {
        double[] least = [.. moments.Select(moment => moment.Links.Min(own => own.Link.Gap))];
        double usual = least.Order().ElementAtOrDefault(least.Length / 8);
        double limit = Math.Max(Math.Max(leastGap, LeastGap), LeastGain * LeastJump * usual);
        var range = BestRange([.. least.Select(gap => gap > limit ? 1.0 : -LeastGain)]);
        bool lasts =
            range.Count >= Math.Max(2 * Window, moments.Count / 6)
            && range.Count < moments.Count
            && (range.Start == 0 || range.End == moments.Count);
        return lasts ? FramesOf(range) : null;
    }

    // Kadane's algorithm for the largest sum of consecutive gains. A few moments at an end are no reason to stop short
    // of it.
    private static IndexRange BestRange(double[] gains)
    {
        (double Sum, int Start, int End) best = default;
        (double Sum, int Start) open = default;
        for (int k = 0; k < gains.Length; k++)
        {
            open = open.Sum > 0 ? (open.Sum + gains[k], open.Start) : (gains[k], k);
            best = open.Sum > best.Sum ? (open.Sum, open.Start, k + 1) : best;
        }

        int start = best.Start < Window / 2 ? 0 : best.Start;
        int end = best.End > gains.Length - Window / 2 ? gains.Length : best.End;
        return new(start, end - start);
    }

    private IEnumerable<int> Around(int moment) =>
        Enumerable.Range(moment - Window / 2, Window).Where(k => k >= 0 && k < moments.Count);

    private Stretch FramesOf(IndexRange range)
    {
        long[] numbers = view.Sampled.Given.Numbers;
        return new(
            range.Start == 0 ? numbers[0] : moments[range.Start].Frame,
            range.End == moments.Count ? numbers[^1] : moments[range.End].Frame - 1
        );
    }

    private (Turn, double Gain)? Grown(IndexRange range, double noise)
    {
        var rotation = Fit(range);
        for (int round = 0; round < Rounds / 2 && range.Count > 0; round++)
        {
            double Loss(double gap) => Math.Log(noise * noise + gap * gap + Tolerances.Tiny);
            range = BestRange([
                .. moments.Select(moment => moment.Links.Sum(own => Loss(own.Link.Gap) - Loss(GapOf(own, rotation)))),
            ]);
            rotation = Fit(range);
        }

        return Judged(range, rotation);
    }

    private (Turn, double Gain)? Judged(IndexRange range, Mat3 rotation)
    {
        double Ratio(IndexRange part) => GapIn(part, Mat3.Identity) / GapIn(part, rotation);

        // Errors of the calibration change as the objects move, but not from one frame to the next.
        bool JumpsAt(int moment, bool isTurnedAfter)
        {
            double before = Ratio(new(Math.Max(0, moment - Window), Math.Min(moment, Window)));
            double after = Ratio(new(moment, Math.Min(moments.Count - moment, Window)));
            return isTurnedAfter
                ? after > LeastJump && LeastJump * before < 1
                : before > LeastJump && LeastJump * after < 1;
        }

        bool isWhole = range.Count == moments.Count;
        bool isSharp =
            (range.Start == 0 || JumpsAt(range.Start, isTurnedAfter: true))
            && (range.End == moments.Count || JumpsAt(range.End, isTurnedAfter: false));
        bool isLarge =
            GapIn(range, Mat3.Identity) > (isWhole ? leastGap : LeastChange)
            && (
                isWhole || range.Count >= (range.Start == 0 || range.End == moments.Count ? Window : LeastGain * Window)
            );
        if (!(isLarge && isSharp && Ratio(range) > LeastGain && Rotations.VectorOf(rotation).Length < MostTurn))
            return null;
        return (new(FramesOf(range), rotation), LinksIn(range).Count * Math.Log(Ratio(range)));
    }

    private List<(CameraPair Pair, Link Link)> LinksIn(IndexRange range) =>
        [.. moments.Skip(range.Start).Take(range.Count).SelectMany(moment => moment.Links)];

    private double GapIn(IndexRange range, Mat3 rotation) =>
        Robust.Median(LinksIn(range).Select(own => GapOf(own, rotation)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double GapOf((CameraPair Pair, Link Link) own, Mat3 rotation)
    {
        var (turned, steady) = RaysOf(own);
        var inBaseline = own.Pair.ToBaseline * rotation * own.Pair.ToBaseline.Transposed();
        Span<double> sizes = stackalloc double[turned.Length];
        for (int k = 0; k < sizes.Length; k++)
            sizes[k] = Math.Abs(PlaneFeatures.Cross(steady[k], inBaseline * turned[k]));
        return own.Link.Misfit.Scale * Robust.MedianInPlace(sizes);
    }

    private (Vec3[] Turned, Vec3[] Steady) RaysOf((CameraPair Pair, Link Link) own) =>
        own.Pair.Own.View.Index == view.Index ? (own.Link.Own, own.Link.Other) : (own.Link.Other, own.Link.Own);

    // The second fit takes up what the first one's linearisation leaves.
    private Mat3 Fit(IndexRange range) => Fit(range, Fit(range, Mat3.Identity));

    // The residual x · (s × t) of a steady ray s and a turned one t changes with the rotation vector by t × (x × s).
    private Mat3 Fit(IndexRange range, Mat3 start)
    {
        List<RegressionRow> rows = [];
        foreach (var own in LinksIn(range).Spread(MostLinks))
        {
            var (given, steady) = RaysOf(own);
            var inBaseline = own.Pair.ToBaseline * start * own.Pair.ToBaseline.Transposed();
            var turned = given.Select(ray => inBaseline * ray);
            var both = turned.Zip(steady).Where(rays => rays.First.IsFinite && rays.Second.IsFinite).ToList();
            foreach (var (t, s) in both.Spread(2 * PlaneFeatures.MostParts))
            {
                var (x, y, z) = own.Pair.ToBaseline.Transposed() * t.Cross(Mat3.Identity.Row0.Cross(s));
                rows.Add(new([x, y, z], -PlaneFeatures.Cross(s, t), Unit: 1 / own.Link.Misfit.Scale, Weight: 1));
            }
        }

        if (rows.Count < FewestRows)
            return Mat3.Identity;
        double[] vector = RobustRegression.Fit(rows, RigTuning.Default.UsualRotationError, Rounds);
        return Mat3.FromRodrigues(new(vector[0], vector[1], vector[2])) * start;
    }
}
