using HotPot.Geometry.Clocks;

namespace HotPot.Host.Calibrating.Auditing;

/// <summary>Finds a view's clock to a tenth of a frame, within a few frames of where it stands.</summary>
internal static class NearClockSearch
{
    // The log-likelihood ratio that each parameter of a clock must earn with one other camera. More cameras share the
    // view's own noise.
    private const double Penalty = 6;

    private const int Divisions = 10;

    // In frames. A camera loses whole ones, so a jump that is as near to those as this is to one is made whole.
    private const double LeastJump = 0.7;

    /// <summary>The best clock, with how much lower its penalised cost is; null if it is no better.</summary>
    public static (ClockPath Path, double Gain)? Run(CorrectedRig rig, CorrectedView view)
    {
        double frame = rig.Sampled.Frame;
        var moments = CostsOf(rig, view);
        double penalty = PenaltyOf(rig, view);
        double mostGain = moments.Sum(moment => moment.Costs[MotionCosts.Reach] - Divided(moment.Costs).Min());
        if (moments.Count == 0 || (view.Path.IsNone && mostGain < penalty / 2))
            return null;

        OffsetCosts SampleAt(double givenTime, double[] costs) =>
            new(
                givenTime,
                view.Path.OffsetAt(givenTime) - MotionCosts.Reach * frame,
                Divided(costs),
                Beyond: costs.Max() + penalty
            );

        // Samples without any cost keep each piece of the clock in reach, also where there is nothing else.
        var ends = view
            .Path.Pieces.Skip(1)
            .SelectMany(piece => (double[])[piece.From - frame / 2, piece.From + frame / 2]);
        var pins = ends.Append(view.Sampled.Given.Clock[0])
            .Select(time => SampleAt(time, new double[2 * MotionCosts.Reach + 1]));
        var samples = moments.Select(moment => SampleAt(moment.Time, moment.Costs)).Concat(pins);
        var fit = new ClockFit([.. samples.OrderBy(sample => sample.Time)], frame / Divisions, penalty);
        var best = WithWholeJumps(
            fit.Best(view.Path.Drift, (Count: Divisions * MotionCosts.Reach, Apart: 2 * frame / Divisions)),
            frame
        );
        double gain = fit.PenalisedCostOf(view.Path) - fit.PenalisedCostOf(best);
        bool isBetter = gain > 1 && (best.Complexity >= view.Path.Complexity || moments.Count > Penalty);
        return isBetter ? (WithOldRanges(best, view.Path, frame), gain) : null;
    }

    /// <summary>
    /// Whether the motion between two of a view's given times fits clearly better near its clock than a few frames off.
    /// </summary>
    public static bool Confirms(CorrectedRig rig, int index, double first, double last)
    {
        var view = rig.Views[index];
        var inside = CostsOf(rig, view).FindAll(moment => moment.Time >= first && moment.Time < last);
        double[] sums = inside.Count == 0 ? [0, 0, 0] : Summed(0, inside).Costs;
        return Math.Min(sums[0], sums[^1]) - sums[1..^1].Min() > 2 * PenaltyOf(rig, view);
    }

    private static double PenaltyOf(CorrectedRig rig, CorrectedView view) =>
        Penalty * Math.Sqrt(rig.PairsOf(view.Index).Count(pair => rig.MotionCostsOf(pair).Count > 0));

    // Over all its pairs, for shifts of its own clock, and at its given times.
    private static List<MotionCosts> CostsOf(CorrectedRig rig, CorrectedView view)
    {
        MotionCosts OfView(CameraPair pair, MotionCosts costs) =>
            pair.Other.View.Index == view.Index ? costs : costs with { Costs = [.. Enumerable.Reverse(costs.Costs)] };
        MotionCosts AtGivenTime(MotionCosts costs) =>
            costs with
            {
                Time = view.Sampled.TimeOf(view.Clock.Numbers[view.Clock.Nearest(costs.Time)]),
            };

        var all = rig.PairsOf(view.Index).SelectMany(rig.MotionCostsOf, OfView);
        return [.. all.GroupBy(costs => Math.Round(costs.Time / rig.Sampled.Frame / 2), Summed).Select(AtGivenTime)];
    }

    private static MotionCosts Summed(double _, IEnumerable<MotionCosts> ofPairs) =>
        ofPairs.Aggregate((sum, own) => sum with { Costs = [.. sum.Costs.Zip(own.Costs, (a, b) => a + b)] });

    // The motion across a jump fits neither side of it, and so may feign a short piece between them.
    private static ClockPath WithWholeJumps(ClockPath path, double frame)
    {
        for (int piece = path.Pieces.Length - 1; piece > 0; piece--)
        {
            var (from, end) = (path.Pieces[piece].From, path.EndOf(piece));
            if (end - from < 2 * MotionCosts.Interval * frame)
                path = path.Without(piece).WithJumpAt(piece, (from + end) / 2);
        }

        for (int piece = path.Pieces.Length - 1; piece > 0; piece--)
            path = Math.Abs(path.JumpInto(piece)) < LeastJump * frame ? path.Without(piece) : path;
        ClockPiece[] whole = [.. path.Pieces];
        for (int piece = 1; piece < whole.Length; piece++)
        {
            double frames = (path with { Pieces = whole }).JumpInto(piece) / frame / (1 - path.Drift);
            if (Math.Abs(frames - Math.Round(frames)) < 1 - LeastJump + Tolerances.Exact)
                whole[piece] = whole[piece] with
                {
                    Offset = whole[piece].Offset + (Math.Round(frames) - frames) * frame * (1 - path.Drift),
                };
        }

        return path with
        {
            Pieces = whole,
        };
    }

    // Between whole frames, a cost lies on the parabola through the nearest three.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Divided(double[] costs)
    {
        var divided = new double[Divisions * (costs.Length - 1) + 1];
        for (int k = 0; k < divided.Length; k++)
        {
            int middle = Math.Clamp((k + Divisions / 2) / Divisions, 1, costs.Length - 2);
            double away = (double)k / Divisions - middle;
            double slope = (costs[middle + 1] - costs[middle - 1]) / 2;
            double bend = (costs[middle + 1] + costs[middle - 1]) / 2 - costs[middle];
            divided[k] = costs[middle] + away * (slope + away * bend);
        }

        return divided;
    }

    // A jump that is too far to reach across stays where it is pinned, and is known no better than before.
    private static ClockPath WithOldRanges(ClockPath path, ClockPath old, double frame)
    {
        ClockPiece Ranged(ClockPiece piece, int k)
        {
            bool isPinned = k > 0 && Math.Abs(path.JumpInto(k)) > MotionCosts.Reach * frame && old.Pieces.Length > 1;
            var before = old.Pieces.Skip(1).DefaultIfEmpty(piece).MinBy(own => Math.Abs(own.From - piece.From));
            return isPinned ? piece with { Earliest = before.Earliest, Latest = before.Latest } : piece;
        }

        return path with
        {
            Pieces = [.. path.Pieces.Select(Ranged)],
        };
    }
}
