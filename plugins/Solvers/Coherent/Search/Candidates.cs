using System.Numerics;
using System.Runtime.Intrinsics;

namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// For each source point, the target points near where it is expected, with the odds of each against staying unmatched,
/// and the probabilities that follow when no point may be used twice.
/// </summary>
internal sealed class Candidates(int sources, int targets)
{
    private readonly int[] starts = new int[sources + 1];
    private Candidate[] entries = new Candidate[Padded.Width * sources];

    // The sum of the bids on each target.
    private double[] demand = new double[targets];
    private double[] nextDemand = new double[targets];

    /// <summary>The probability that a source point has no partner.</summary>
    public double[] Unmatched { get; } = new double[sources];

    public Span<Candidate> Of(int source) => entries.AsSpan(starts[source]..starts[source + 1]);

    /// <summary>odds = visible odds · density of the residual / density of the target's points there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(
        SortedPoints source,
        SortedPoints target,
        DisplacementField along,
        DisplacementField across,
        double visibleOdds
    )
    {
        var us = Padded.Lanes(target.Along);
        var vs = Padded.Lanes(target.Across);
        var inverseDensities = Padded.Lanes(target.InverseDensities);
        Span<double> odds = stackalloc double[Padded.Width];
        double share = Tuning.Search.Negligible;
        double gate = Tuning.Common.Gate;
        int count = 0;
        for (int i = 0; i < sources; i++)
        {
            double u = source.Along[i] + along.Predicted[i];
            double v = source.Across[i] + across.Predicted[i];
            double perU = 1 / (along.PredictedVariance[i] + along.NoiseVariance(i));
            double perV = 1 / (across.PredictedVariance[i] + across.NoiseVariance(i));
            double peak = visibleOdds * Math.Sqrt(perU * perV) / (2 * Math.PI);
            // A candidate is kept if it is likelier than no partner, or has a share of a perfect hit's odds.
            double least = Math.Min(1, share * peak * target.TypicalInverseDensity);
            double reach = gate / Math.Sqrt(perV);
            if (entries.Length < count + targets)
                Array.Resize(ref entries, 2 * entries.Length + targets);

            var (first, end) = target.BlocksBetween(v - reach, v + reach);
            for (int block = first; block < end; block++)
            {
                var du = us[block] - Vector512.Create(u);
                var dv = vs[block] - Vector512.Create(v);
                var offered = ResidualDensity.Density(du * du * perU, dv * dv * perV, inverseDensities[block] * peak);
                offered.CopyTo(odds);
                for (ulong lanes = Padded.LanesAbove(offered, least); lanes != 0; lanes &= lanes - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(lanes);
                    int j = Padded.Width * block + lane;
                    entries[count] = new()
                    {
                        Target = j,
                        Along = target.Along[j] - u,
                        Across = target.Across[j] - v,
                        Odds = odds[lane],
                    };
                    count++;
                }
            }

            starts[i + 1] = count;
        }
    }

    /// <summary>
    /// Belief propagation for matchings (Williams and Lau): sources bid for targets, and each bid is discounted by the
    /// other bids on that target. Returns the logarithm of the summed odds of all matchings, in Bethe's approximation.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Propagate(int rounds)
    {
        Array.Clear(demand);
        for (int round = 0; round < rounds; round++)
            Bid();
        for (int i = 0; i < sources; i++)
        {
            var row = Of(i);
            double total = Discount(row);
            Unmatched[i] = 1 / total;
            foreach (ref var candidate in row)
                candidate.Probability /= total;
        }

        return LogTotalOdds();
    }

    // bid = odds / (1 + the row's other discounted odds).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bid()
    {
        Array.Clear(nextDemand);
        for (int i = 0; i < sources; i++)
        {
            var row = Of(i);
            double total = Discount(row);
            foreach (ref var candidate in row)
            {
                candidate.Bid = candidate.Odds / double.MaxNative(1, total - candidate.Probability);
                nextDemand[candidate.Target] += candidate.Bid;
            }
        }

        (demand, nextDemand) = (nextDemand, demand);
    }

    // Leaves odds / (1 + the other bids on the target) as the probabilities, and returns 1 + their sum.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Discount(Span<Candidate> row)
    {
        double total = 1;
        foreach (ref var candidate in row)
        {
            candidate.Probability = candidate.Odds / (1 + OtherBids(candidate));
            total += candidate.Probability;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OtherBids(in Candidate candidate) => double.MaxNative(0, demand[candidate.Target] - candidate.Bid);

    // Σ log(row total) + Σ log(column total) − Σ log(1 + bid · discount).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LogTotalOdds()
    {
        var sum = new LogOfProduct();
        for (int i = 0; i < sources; i++)
        {
            sum.Multiply(1 / Unmatched[i]);
            foreach (ref var candidate in Of(i))
                sum.Multiply((1 + OtherBids(candidate)) / (1 + demand[candidate.Target]));
        }

        foreach (double bids in demand)
            sum.Multiply(1 + bids);
        return sum.Value;
    }

    internal struct Candidate
    {
        public int Target;

        /// <summary>The target's offset from the prediction.</summary>
        public double Along;
        public double Across;

        public double Odds;
        public double Bid;
        public double Probability;
    }
}
