using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HotPot.Solvers.Coherent;

/// <summary>
/// For each source point, the target points near where it is expected, with the odds of each against staying unmatched,
/// and the probabilities that follow when no point may be used twice.
/// </summary>
internal sealed class Candidates(int sources, int targets)
{
    // A candidate is kept if it has these odds against no partner, or this share of a perfect hit's.
    private const double LeastOdds = 0.3,
        Negligible = 1e-3;

    private readonly double[] demand = new double[targets],
        nextDemand = new double[targets];
    private readonly int[] starts = new int[sources + 1];
    private Candidate[] entries = new Candidate[8 * sources];

    /// <summary>The probability that a source point has no partner.</summary>
    public double[] Unmatched { get; } = new double[sources];

    public Span<Candidate> Of(int source) => entries.AsSpan(starts[source]..starts[source + 1]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(Silhouette source, Silhouette target, Field along, Field across, double visibleOdds)
    {
        Span<Vector512<double>> us = Linear.Lanes(target.Along),
            vs = Linear.Lanes(target.Across),
            rarities = Linear.Lanes(target.Rarities);
        Span<double> odds = stackalloc double[8];
        int count = 0;
        for (int i = 0; i < sources; i++)
        {
            double u = source.Along[i] + along.Predicted[i],
                v = source.Across[i] + across.Predicted[i];
            double perU = 1 / (along.PredictedVariance[i] + along.NoiseVariance(i));
            double perV = 1 / (across.PredictedVariance[i] + across.NoiseVariance(i));
            double peak = visibleOdds * Math.Sqrt(perU * perV) / (2 * Math.PI),
                best = peak * target.Rarities[targets / 2];

            // Where nearly every point has a partner, even a distant one beats having none.
            double least = Math.Min(LeastOdds, Negligible * best),
                reach = (best > 1e3 ? 7 : 4) / Math.Sqrt(perV);
            if (entries.Length < count + targets)
                Array.Resize(ref entries, 2 * entries.Length + targets);
            var (first, end) = target.BlocksBetween(v - reach, v + reach);
            for (int block = first; block < end; block++)
            {
                Vector512<double> du = us[block] - Vector512.Create(u),
                    dv = vs[block] - Vector512.Create(v);
                var offered = Residual.Density(du * du * perU, dv * dv * perV, rarities[block] * peak);
                offered.CopyTo(odds);
                for (
                    ulong lanes = Vector512.GreaterThan(offered, Vector512.Create(least)).ExtractMostSignificantBits();
                    lanes != 0;
                    lanes &= lanes - 1
                )
                {
                    int lane = BitOperations.TrailingZeroCount(lanes),
                        j = 8 * block + lane;
                    entries[count++] = new()
                    {
                        Target = j,
                        Along = target.Along[j] - u,
                        Across = target.Across[j] - v,
                        Odds = odds[lane],
                    };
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
        for (int round = 0; round <= rounds; round++)
        {
            Array.Clear(nextDemand);
            for (int i = 0; i < sources; i++)
            {
                var row = Of(i);
                double total = 1;
                foreach (ref var candidate in row)
                    total += candidate.Probability =
                        candidate.Odds / (1 + double.MaxNative(0, demand[candidate.Target] - candidate.Bid));
                Unmatched[i] = 1 / total;
                foreach (ref var candidate in row)
                {
                    if (round == rounds)
                        candidate.Probability /= total;
                    else
                        nextDemand[candidate.Target] += candidate.Bid =
                            candidate.Odds / double.MaxNative(1, total - candidate.Probability);
                }
            }

            if (round < rounds)
                nextDemand.CopyTo(demand, 0);
        }

        // Σ log(row total) + Σ log(column total) − Σ log(1 + bid · discount).
        var sum = new LogOfProduct();
        for (int i = 0; i < sources; i++)
        {
            sum.Multiply(1 / Unmatched[i]);
            foreach (ref var candidate in Of(i))
                sum.Multiply(
                    (1 + double.MaxNative(0, demand[candidate.Target] - candidate.Bid)) / (1 + demand[candidate.Target])
                );
        }

        foreach (double bids in demand)
            sum.Multiply(1 + bids);
        return sum.Value;
    }

    internal struct Candidate
    {
        public int Target;

        /// <summary>The target's offset from the prediction.</summary>
        public double Along,
            Across;

        public double Odds,
            Bid,
            Probability;
    }

    /// <summary>Takes a logarithm only when the product is about to leave the range of a double.</summary>
    private struct LogOfProduct()
    {
        private double product = 1,
            logarithm;

        public readonly double Value => logarithm + Math.Log(product);

        public void Multiply(double factor)
        {
            product *= factor;
            if (product is > 1e100 or < 1e-100)
                (logarithm, product) = (Value, 1);
        }
    }
}
