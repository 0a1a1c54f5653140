using HotPot.Geometry.Clocks;
using HotPot.Host.Inputs;
using MathNet.Numerics.Statistics;

namespace HotPot.Host.Calibrating.Auditing;

/// <summary>
/// Finds a view's clock to a whole frame, up to hundreds of frames from where it is expected. At the right offset,
/// moving objects lie in the same epipolar planes. A frame's costs are in standard deviations from their mean.
/// </summary>
/// <param name="pairs">The view, as the own one, with each camera that it is to follow.</param>
internal sealed class FarClockSearch(IReadOnlyList<ProfilePair> pairs, FramePairing pairing, CancellationToken cancel)
{
    // Frames either way.
    private const int Reach = 300;

    private const int FramesScored = 120;
    private const int FewestInPiece = 12;

    // In standard deviations of the sum of all costs: what a parameter must earn, and how far a clock must lie below
    // chance.
    private const double Penalty = 1.5;
    private const double Distinct = 4;

    // In the logarithm of the distances. Frames that are all alike have no best one.
    private const double LeastDeviation = 0.1;

    // A pair is in step where its own moments fit this much better than other ones, or to this share of a radius or
    // this angle.
    private const double LeastAdvantage = 0.5;
    private const double CloseInRadii = 0.03;
    private const double CloseAngle = 1e-3;

    // Frames that fit this much better at another offset need no motion to confirm it, which stills do not have.
    private const double SureAdvantage = 1.2;

    private const int FramesProbed = 48;
    private const int Decoys = 5;
    private const int Parts = 6;

    private readonly CorrectedView view = pairs[0].Own;

    private List<SampledFrame> Scored =>
        field ??= [
            .. view.Frames()
                .Select(own => own.Frame)
                .Where(frame => frame.View.Count > 0)
                .ToList()
                .Spread(FramesScored),
        ];

    /// <summary>
    /// Whether some part of the recording fits no better than unrelated moments do, in a scene that changes enough to
    /// tell. This is quick, and spares most recordings the search.
    /// </summary>
    /// <param name="radius">Of a usual object, in radians.</param>
    public static bool MayBeOutOfStep(ProfilePair pair, double radius, double tolerance)
    {
        var seen = pair.Own.Frames().Where(own => own.Frame.View.Count > 0).ToList();
        var all = seen.ConvertAll(own => (own.Frame.Number, own.Time))
            .FindAll(own => pair.OthersAt(own.Time, tolerance).Length > 0);
        if (2 * all.Count < Math.Min(seen.Count, pair.Other.Frames().Count(own => own.Frame.View.Count > 0)))
            return true;
        (PlaneProfile[] Own, PlaneProfile[] Other)[] probes =
        [
            .. all.Spread(FramesProbed)
                .Select(own => (pair.ProfilesOf(pair.Own, own.Number), pair.OthersAt(own.Time, tolerance))),
        ];

        bool IsPoor(int[] part)
        {
            IEnumerable<int> DecoysOf(int k) =>
                Enumerable.Range(1, Decoys).Select(j => (k + j * probes.Length / (Decoys + 1)) % probes.Length);
            double OfDecoys(Func<int, PlaneProfile[]> frameOf) =>
                part.Average(k =>
                    Robust.Median(DecoysOf(k).Select(j => ProfilePair.LogDistance(probes[k].Own, frameOf(j))))
                );

            double asGiven = part.Average(k => ProfilePair.LogDistance(probes[k].Own, probes[k].Other));
            bool isClose = Math.Exp(asGiven) < Math.Max(CloseInRadii * radius, CloseAngle);
            return !isClose
                && asGiven > OfDecoys(j => probes[j].Other) - LeastAdvantage
                && OfDecoys(j => probes[j].Own) > asGiven - LeastAdvantage;
        }

        return probes.Length > 2
            && Enumerable.Range(0, probes.Length).Chunk(1 + (probes.Length - 1) / Parts).Any(IsPoor);
    }

    /// <summary>Null unless a clock fits clearly better than chance, and than the view's own.</summary>
    public ClockPath? Best(CorrectedRig rig)
    {
        var fits = Expected().Select(expected => (Fit: FitAround(expected), expected.Drift)).ToList();
        if (fits[0].Fit is not { } near)
            return null;
        var paths = fits.Select(own => (own.Fit, Path: own.Fit!.Best(own.Drift, (2 * Reach, pairing.Step))));
        var (fit, best) = paths.MinBy(own => own.Fit!.PenalisedCostOf(own.Path));
        var path = best.IsNone ? best : Confirmed(best, rig);
        return IsDistinct(fit!, path) && fit!.PenalisedCostOf(path) < near.PenalisedCostOf(view.Path) ? path : null;
    }

    /// <summary>The best single offset, and whether it stands out.</summary>
    public (double Offset, bool IsDistinct) BestConstant()
    {
        var fits = Expected().Where(expected => expected.IsConstant).Select(FitAround).OfType<ClockFit>();
        var (fit, path) = fits.Select(own => (Fit: own, Path: own.BestConstant()))
            .DefaultIfEmpty()
            .MinBy(own => own.Fit?.CostOf(own.Path));
        if (fit is not null && fit.CostOf(path) < 0)
            return (path.Pieces[0].Offset, IsDistinct(fit, path));
        var other = pairs[0].Other.Clock;
        bool overlaps = Array.Exists(view.Clock.Clock, time =>
            Math.Abs(other.Clock[other.Nearest(time)] - time) <= pairing.Tolerance
        );
        return (overlaps ? 0 : view.Clock.Clock[0] - other.Clock[0], IsDistinct: false);
    }

    /// <summary>
    /// The view's clock, with each jump at the frame from which the objects lie better in the planes of the later
    /// piece. Motion shows that only to a few frames.
    /// </summary>
    public ClockPath Sharpened(double reach)
    {
        var path = view.Path;
        for (int piece = 1; piece < path.Pieces.Length; piece++)
        {
            double from = path.Pieces[piece].From;
            var nearby = view.Sampled.Frames.FindAll(frame =>
                Math.Abs(view.Sampled.TimeOf(frame.Number) - from) <= reach
            );
            var early = path.WithJumpAt(piece, from - 2 * reach);
            var late = path.WithJumpAt(piece, from + 2 * reach);
            double[] gains = [.. nearby.Select(frame => LogDistance(frame, late) - LogDistance(frame, early))];
            int first = Enumerable
                .Range(0, gains.Length)
                .DefaultIfEmpty()
                .MaxBy(k => gains[k..].Where(double.IsFinite).Sum());
            if (first > 0)
                path = path.WithJumpAt(
                    piece,
                    (view.Sampled.TimeOf(nearby[first - 1].Number) + view.Sampled.TimeOf(nearby[first].Number)) / 2
                );
        }

        return path;
    }

    private static double[] Standardised(double[] costs)
    {
        var (mean, deviation) = costs.Where(double.IsFinite).MeanStandardDeviation();
        return Array.ConvertAll(costs, cost =>
            double.IsNaN(cost + deviation) ? 0 : (cost - mean) / Math.Max(deviation, LeastDeviation)
        );
    }

    private bool IsDistinct(ClockFit fit, ClockPath path) =>
        fit.CostOf(path) < -Distinct * Math.Sqrt(Scored.Count) / 2 - Distinct * path.Complexity;

    // Objects that stand still fit many moments by chance. So a piece must fit far better than the offset before it, or
    // better and with the same motion. Otherwise that offset goes on.
    private ClockPath Confirmed(ClockPath path, CorrectedRig rig)
    {
        double AdvantageOf(ClockPath own, int piece) =>
            Robust.Median(ScoredIn(own, piece).Select(frame => Usual(frame) - LogDistance(frame, own)));

        double best = path.Pieces.Select((_, piece) => AdvantageOf(path, piece)).Aggregate(double.MaxNumber);

        // Frames that the other camera never saw find some partners by chance, but none as good as real ones.
        bool HasNoRival(ClockPath own, int piece, ClockPath rival) =>
            2 * ScoredIn(own, piece).Count(frame => double.IsNaN(LogDistance(frame, rival)))
            > ScoredIn(own, piece).Count;

        bool IsConfirmed(ClockPath own, int piece, ClockPath rival)
        {
            var inside = ScoredIn(own, piece);
            if (own.Pieces.Length > 1 && inside.Count < FewestInPiece)
                return false;
            if (HasNoRival(own, piece, rival) && !(2 * AdvantageOf(own, piece) > best))
                return false;
            double advantage = Robust.Median(
                inside.Select(frame =>
                    double.MinNumber(LogDistance(frame, rival), Usual(frame)) - LogDistance(frame, own)
                )
            );
            return advantage > SureAdvantage
                || (
                    advantage > 0
                    && NearClockSearch.Confirms(
                        rig.With(view.With(own)),
                        view.Index,
                        own.Pieces[piece].From,
                        own.EndOf(piece)
                    )
                );
        }

        bool IsInDoubt() => path.Pieces[0].Offset != 0 || HasNoRival(path, 0, path.Without(0));

        while (path.Pieces.Length > 1 && IsInDoubt() && !IsConfirmed(path, 0, path.Without(0)))
            path = path.Without(0);
        for (int piece = 1; piece < path.Pieces.Length; )
        {
            if (IsConfirmed(path, piece, path.Without(piece)))
                piece++;
            else
                path = path.Without(piece);
        }

        return path.IsNone || path.Pieces.Length > 1 || IsConfirmed(path, 0, ClockPath.None) ? path : ClockPath.None;
    }

    private List<SampledFrame> ScoredIn(ClockPath path, int piece) =>
        Scored.FindAll(frame =>
            view.Sampled.TimeOf(frame.Number) is var time && time >= path.Pieces[piece].From && time < path.EndOf(piece)
        );

    private double LogDistance(SampledFrame frame, ClockPath path)
    {
        double time = view.Sampled.TimeOf(frame.Number);
        double tolerance = path.IsConstant ? pairing.Tolerance : Math.Max(pairing.Tolerance, pairing.Step / 2);
        return Robust.Median(
            pairs.Select(pair =>
                ProfilePair.LogDistance(
                    pair.ProfilesOf(view, frame.Number),
                    pair.OthersAt(time - path.OffsetAt(time), tolerance)
                )
            )
        );
    }

    // Against unrelated moments.
    private double Usual(SampledFrame frame)
    {
        var pair = pairs[0];
        var decoys = pair
            .Other.Sampled.Frames.Spread(2 * Decoys)
            .Select(other => pair.ProfilesOf(pair.Other, other.Number));
        return Robust.Median(
            decoys.Select(other => ProfilePair.LogDistance(pair.ProfilesOf(view, frame.Number), other))
        );
    }

    // Where it stands; and, where that does not cover them, with the two views' starts together, and with their ends
    // too.
    private IEnumerable<ClockPath> Expected()
    {
        double[] own = view.Sampled.Given.Clock;
        double[] other = pairs[0].Other.Clock.Clock;
        double atStart = own[0] - other[0];
        double atEnd = own[^1] - other[^1];
        double steps = (atStart - view.Path.OffsetAt(own[0])) / pairing.Step;
        yield return view.Path;
        if (Math.Abs(steps) > Reach / 2 || Math.Abs(steps - Math.Round(steps)) > Tolerances.Exact)
            yield return ClockPath.Constant(atStart);
        if (Math.Abs(atEnd - atStart) > Reach / 2 * pairing.Step && own[^1] > own[0])
            yield return new([new(own[0], atStart)], (atEnd - atStart) / (own[^1] - own[0]));
    }

    // Null without any frame that has objects.
    private ClockFit? FitAround(ClockPath expected)
    {
        double step = pairing.Step;
        double anchor = expected.IsConstant ? expected.Pieces[0].Offset : 0;
        double LeastAt(double time) => anchor + step * (Math.Round((expected.OffsetAt(time) - anchor) / step) - Reach);

        double[] times = [.. Scored.Select(frame => view.Sampled.TimeOf(frame.Number))];
        foreach (var pair in pairs)
        {
            var clock = pair.Other.Clock;
            var near = times.SelectMany(time =>
                clock.Between(time - LeastAt(time) - (2 * Reach + 1) * step, time - LeastAt(time) + step)
            );
            pair.ReadOthers(near.Distinct().Select(position => clock.Numbers[position]), cancel);
        }

        OffsetCosts SampleOf(SampledFrame frame, double time)
        {
            cancel.ThrowIfCancellationRequested();
            var sum = new double[2 * Reach + 1];
            foreach (var pair in pairs)
            {
                var own = pair.ProfilesOf(view, frame.Number);
                double CostAt(int k) =>
                    ProfilePair.LogDistance(own, pair.OthersAt(time - LeastAt(time) - k * step, pairing.Tolerance));
                foreach (var (k, cost) in Standardised([.. Enumerable.Range(0, sum.Length).Select(CostAt)]).Index())
                    sum[k] += cost / Math.Sqrt(pairs.Count);
            }

            return new(time, LeastAt(time), sum, Beyond: 0);
        }

        return times.Length == 0
            ? null
            : new([.. Scored.Zip(times, SampleOf)], step, Penalty * Math.Sqrt(times.Length)) { Anchor = anchor };
    }
}
