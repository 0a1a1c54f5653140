using System.Numerics;

namespace HotPot.Geometry.Clocks;

/// <summary>How badly a camera's frame fits the others at each of some offsets.</summary>
/// <param name="Least">The offset of the first cost. The others follow at equal steps.</param>
/// <param name="Beyond">The cost of any other offset.</param>
internal sealed record OffsetCosts(double Time, double Least, double[] Costs, double Beyond);

/// <summary>
/// The clock that minimises Σ cost(time, offset(time)) + penalty · complexity. The drift is searched along straight
/// lines, and the jumps by Viterbi's algorithm.
/// </summary>
/// <param name="samples">In the order of their times.</param>
/// <param name="step">Between the offsets of two costs.</param>
internal sealed class ClockFit(IReadOnlyList<OffsetCosts> samples, double step, double penalty)
{
    // This bounds the time of a drift that leads far from the offsets which have costs.
    private const int MostStates = 20_000;

    // A clock at ten times the rate is taken to be no mistake of the recording's.
    private const double MostDrift = 0.9;

    private readonly double start = samples[0].Time;

    /// <summary>The offsets tried are this plus whole steps.</summary>
    public double Anchor { get; init; }

    /// <summary>Without the penalties.</summary>
    public double CostOf(ClockPath path) => samples.Sum(sample => CostAt(sample, path.OffsetAt(sample.Time)));

    public double PenalisedCostOf(ClockPath path) => CostOf(path) + penalty * path.Complexity;

    public ClockPath BestConstant() => BestLine(drift: 0)!.Value.Path;

    /// <param name="usualDrift">That which the samples' offsets follow.</param>
    /// <param name="drifts">
    /// So many are tried on either side of it, as far apart as to add this much to the last offset.
    /// </param>
    public ClockPath Best(double usualDrift, (int Count, double Apart) drifts)
    {
        double span = samples[^1].Time - start;
        int count = span > 0 ? drifts.Count : 0;
        var tried = Enumerable
            .Range(-count, 2 * count + 1)
            .Select(k => k == 0 ? usualDrift : usualDrift + k * drifts.Apart / span);
        var lines = tried
            .Where(drift => Math.Abs(drift) < MostDrift)
            .Select(BestLine)
            .OfType<(ClockPath Path, double Cost)>();
        double ofBestLine = lines.DefaultIfEmpty((Path: ClockPath.None, Cost: 0)).MinBy(line => line.Cost).Path.Drift;
        var paths = ((double[])[0, usualDrift, ofBestLine]).Distinct().Select(BestWithJumps).OfType<ClockPath>();
        return WithRanges(paths.Prepend(ClockPath.None).MinBy(PenalisedCostOf)!);
    }

    private double CostAt(OffsetCosts sample, double offset)
    {
        double index = Math.Round((offset - sample.Least) / step);
        return index >= 0 && index < sample.Costs.Length ? sample.Costs[(int)index] : sample.Beyond;
    }

    // A state is an offset at the first sample's time, in steps from the anchor. Null if there would be too many.
    private States? StatesAlong(double drift)
    {
        double[] firsts =
        [
            .. samples.Select(sample => Math.Round((sample.Least - drift * (sample.Time - start) - Anchor) / step)),
        ];
        double least = firsts.Min();
        double count = firsts.Max() - least + samples.Max(sample => sample.Costs.Length);
        return count > MostStates
            ? null
            : new(least, (int)count, Array.ConvertAll(firsts, first => (int)(first - least)));
    }

    private double OffsetOf(States states, int state) => Anchor + (states.Least + state) * step;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (ClockPath Path, double Cost)? BestLine(double drift)
    {
        if (StatesAlong(drift) is not { } states)
            return null;
        var totals = new double[states.Count];
        double beyond = 0;
        for (int k = 0; k < samples.Count; k++)
        {
            var (_, _, costs, ownBeyond) = samples[k];
            var own = totals.AsSpan(states.Firsts[k], costs.Length);
            int state = 0;
            for (; state <= own.Length - Vector<double>.Count; state += Vector<double>.Count)
                (
                    new Vector<double>(own[state..]) + new Vector<double>(costs, state) - new Vector<double>(ownBeyond)
                ).CopyTo(own[state..]);
            for (; state < own.Length; state++)
                own[state] += costs[state] - ownBeyond;
            beyond += ownBeyond;
        }

        int best = Array.IndexOf(totals, totals.Min());
        return (new([new(start, OffsetOf(states, best))], drift), totals[best] + beyond);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ClockPath? BestWithJumps(double drift)
    {
        if (StatesAlong(drift) is not { } states)
            return null;
        var totals = new double[states.Count];
        var jumps = new Jump?[states.Count];
        for (int state = 0; state < totals.Length; state++)
            totals[state] = OffsetOf(states, state) == 0 ? 0 : ClockPath.ComplexityOfOffset * penalty;
        int best = Array.IndexOf(totals, totals.Min());
        for (int k = 0; k < samples.Count; k++)
        {
            var (_, _, costs, beyond) = samples[k];
            var jump = new Jump(k, FromState: best, Before: jumps[best]);
            double afterJump = k == 0 ? double.PositiveInfinity : totals[best] + penalty;
            best = 0;
            for (int state = 0; state < totals.Length; state++)
            {
                if (afterJump < totals[state])
                {
                    totals[state] = afterJump;
                    jumps[state] = jump;
                }

                int index = state - states.Firsts[k];
                totals[state] += (uint)index < (uint)costs.Length ? costs[index] : beyond;
                best = totals[state] < totals[best] ? state : best;
            }
        }

        return PathTo(states, best, jumps[best], drift);
    }

    private ClockPath PathTo(States states, int state, Jump? last, double drift)
    {
        List<ClockPiece> pieces = [];
        for (var jump = last; jump is not null; jump = jump.Before)
        {
            double from = (samples[jump.Sample - 1].Time + samples[jump.Sample].Time) / 2;
            pieces.Insert(0, new(from, OffsetOf(states, state) + drift * (from - start)));
            state = jump.FromState;
        }

        return new([new(start, OffsetOf(states, state)), .. pieces], drift);
    }

    // A jump may be anywhere that costs less than half a penalty more.
    private ClockPath WithRanges(ClockPath path)
    {
        ClockPiece Ranged(ClockPiece piece, int k)
        {
            double Excess(OffsetCosts sample) =>
                CostAt(sample, path.OffsetAt(sample.Time, k)) - CostAt(sample, path.OffsetAt(sample.Time, k - 1));

            double Furthest(IEnumerable<OffsetCosts> away, int sign)
            {
                double furthest = piece.From;
                double excess = 0;
                foreach (var sample in away)
                {
                    if (excess > penalty / 2)
                        break;
                    furthest = sample.Time;
                    excess += sign * Excess(sample);
                }

                return furthest;
            }

            return piece with
            {
                Earliest = Furthest(samples.Where(sample => sample.Time < piece.From).Reverse(), sign: 1),
                Latest = Furthest(samples.Where(sample => sample.Time > piece.From), sign: -1),
            };
        }

        return path with
        {
            Pieces = [.. path.Pieces.Select((piece, k) => k == 0 ? piece : Ranged(piece, k))],
        };
    }

    /// <param name="Firsts">For each sample, the state of its first cost.</param>
    private sealed record States(double Least, int Count, int[] Firsts);

    /// <summary>The last jump on the best way into a state.</summary>
    private sealed record Jump(int Sample, int FromState, Jump? Before);
}
