namespace HotPot.Host.Transfer;

/// <summary>
/// A track as one camera follows it. While it is matched, the trail learns its size, which gives its distance while it
/// is not.
/// </summary>
internal sealed class Trail
{
    // The weight of the newest frame in what is learned.
    private const double News = 0.3;

    // How much the apparent size changes with pose and expression, as a share, and in about how many frames.
    private const double SizeDrift = 0.02;
    private const double DriftFrames = 10;

    // How many frames an estimate waits for the next match, to lie between the two.
    private const int LongestWait = 30;

    private readonly Queue<Miss> misses = [];
    private FittedObject last;
    private Appearance appearance;

    // The mean squared error of estimating each matched frame from those before it, in square spans.
    private double surprise;

    public Trail(long frame, FittedObject first)
    {
        last = first;
        LastMatched = frame;
        appearance = Appearance.Of(first.Fit);
        Shape = first.Fit.Lifted;
    }

    public long LastMatched { get; private set; }

    /// <summary>As it was last seen, matched or not.</summary>
    public LiftedObject Shape { get; private set; }

    public void Matched(long frame, FittedObject seen)
    {
        var now = Appearance.Of(seen.Fit);
        while (misses.TryDequeue(out var miss))
        {
            long number = miss.Number;
            double share = (double)(number - LastMatched) / (frame - LastMatched);
            Estimate(miss, appearance.Towards(now, share), Math.Min(number - LastMatched, frame - number));
        }

        var wrong = new EpipolarPoint(
            (now.LogSize - appearance.LogSize) * seen.Fit.Lifted.Disparity,
            now.Terms[(int)Term.Shift] - appearance.Terms[(int)Term.Shift]
        );
        surprise += News * (wrong.Squared - surprise);
        appearance = appearance.Towards(now, News);
        last = seen;
        LastMatched = frame;
        Shape = seen.Fit.Lifted;
    }

    public void Missed(FittedFrame frame, long number, int objectIndex, LiftedObject shape)
    {
        Shape = shape;
        frame.Awaited++;
        misses.Enqueue(new(frame, number, objectIndex, shape));
    }

    /// <summary>Estimates, from the past alone, what has waited too long by this frame.</summary>
    public void Settle(long frame)
    {
        while (misses.TryPeek(out var miss) && miss.Number < frame - LongestWait)
            Estimate(misses.Dequeue(), appearance, miss.Number - LastMatched);
    }

    private void Estimate(Miss miss, Appearance by, long framesAway)
    {
        var view = last.Direction.OwnView(miss.Frame.Frame);
        double distance = Math.Exp(by.LogSize) / miss.Shape.Extent(by.Terms);
        var lifted = new LiftedObject(last.Direction.Rig, view, miss.Object, Shape.DepthEachZ, distance);
        double drift = Math.Pow(SizeDrift * lifted.Disparity, 2) * framesAway / (framesAway + DriftFrames);
        var fit = new ObjectFit(
            lifted,
            last.Fit.Terms with
            {
                Values = by.Terms,
            },
            last.Fit.Variance + surprise + drift
        );
        miss.Frame.Objects.Add(new(last.Direction, view.Objects[miss.Object].Id, last.Track, fit, Pair: null));
        miss.Frame.Awaited--;
    }

    private sealed record Miss(FittedFrame Frame, long Number, int Object, LiftedObject Shape);

    /// <summary>An object's size in space, and its terms at the distance which that size gives.</summary>
    private sealed record Appearance(double LogSize, double[] Terms)
    {
        public static Appearance Of(ObjectFit fit)
        {
            double[] terms = [.. fit.Terms.Values];
            double size = fit.Lifted.DepthOf(terms) * fit.Lifted.Extent(terms);
            terms[(int)Term.Further] = 0;
            return new(Math.Log(size), terms);
        }

        public Appearance Towards(Appearance other, double share) =>
            new(
                double.Lerp(LogSize, other.LogSize, share),
                [.. Terms.Zip(other.Terms, (own, theirs) => double.Lerp(own, theirs, share))]
            );
    }
}
