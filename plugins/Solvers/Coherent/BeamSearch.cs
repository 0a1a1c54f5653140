using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HotPot.Solvers.Exact;

namespace HotPot.Solvers.Coherent;

/// <summary>
/// Searches all alignments at once by growing a patch of matches from one point. Each partial matching predicts the
/// next point's partner from its own earlier ones, branches over the points near that prediction, and only the
/// likeliest matchings go on. In a fixed order of points, the predictions' variances are the same for all of them, so a
/// step is one vector update.
/// </summary>
internal sealed class BeamSearch
{
    // A target is a candidate within this many standard deviations across, unless it is this much lighter than a
    // perfect hit or than the best branch.
    private const double Reach = 3.5,
        Unlikely = 0.02,
        Negligible = 1e-3;

    // How much the distance from the first point counts in the order of growth, which keeps the patch compact.
    private const double Roundness = 0.2;

    private const int GrownPatch = 16;

    private readonly Silhouette source,
        target;
    private readonly DisplacementPrior prior;
    private readonly int[] order;
    private readonly int stride;
    private readonly double[] alongFactor,
        acrossFactor,
        farDoubt;

    /// <param name="points">The source points to use.</param>
    /// <param name="first">Which of them to grow from.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BeamSearch(
        Silhouette source,
        Silhouette target,
        ReliefBasis basis,
        DisplacementPrior prior,
        int[] points,
        int first
    )
    {
        (this.source, this.target, this.prior, order, stride) = (
            source,
            target,
            prior,
            [.. points],
            Kernels.Padded(points.Length)
        );

        // Always on to the point nearest the patch, which is the best predicted.
        var nearest = new double[source.Count];
        nearest.AsSpan().Fill(double.PositiveInfinity);
        for (int k = 0, next = first; k < order.Length; k++)
        {
            (order[k], order[next]) = (order[next], order[k]);
            for (int later = next = k + 1; later < order.Length; later++)
            {
                nearest[order[later]] = double.MinNative(
                    nearest[order[later]],
                    basis.Distance(order[k], order[later]) + Roundness * basis.Distance(order[0], order[later])
                );
                if (nearest[order[later]] < nearest[order[next]])
                    next = later;
            }
        }

        (alongFactor, acrossFactor) = (new double[order.Length * stride], new double[order.Length * stride]);
        double[] along = new double[stride],
            across = new double[stride],
            above = new double[stride];
        for (int k = 0; k < order.Length; k++)
        {
            for (int later = k; later < order.Length; later++)
            {
                double product = basis.Product(order[k], order[later]);
                double correlation = DisplacementPrior.Correlation(basis.Distance(order[k], order[later]));
                (along[later], across[later]) = (
                    prior.Along.Covariance(product, correlation),
                    prior.Across.Covariance(product, correlation)
                );
            }

            FactorRow(alongFactor, k, along, prior.Along.Noise, above);
            FactorRow(acrossFactor, k, across, prior.Across.Noise, above);
        }

        farDoubt = new double[order.Length];
        for (int k = order.Length - 1; k >= 0; k--)
            farDoubt[k] =
                k == order.Length - 1
                    ? prior.Along.Noise
                    : double.Hypot(farDoubt[k + 1], alongFactor[(k + 1) * stride + order.Length - 1]);
    }

    /// <summary>
    /// The likeliest matching (a partner or −1 for each source point), and the log-odds of all that were found against
    /// no relation.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int[] Partners, double Evidence) Run(int width)
    {
        int words = (target.Count + 63) / 64,
            alive = 1;
        Generation now = new(width, stride, words),
            next = new(width, stride, words);
        now.Along(0).Fill(prior.Along.Mean);
        now.Across(0).Fill(prior.Across.Mean);
        now.Weights[0] = 1;
        var history = new (int Parent, int Target)[order.Length * width];
        var branches = new Branches();
        double evidence = 0;
        for (int k = 0; k < order.Length; k++)
        {
            Branch(now, alive, k, branches);

            // Once the patch has grown, few alignments are left to tell apart.
            var kept = branches.Best(k < GrownPatch ? width : width / 2);
            int from = k & ~7;
            for (int child = 0; child < kept.Length; child++)
            {
                var (weight, parent, j) = kept[child];
                double zu =
                    j < 0
                        ? 0
                        : (target.Along[j] - source.Along[order[k]] - now.Along(parent)[k])
                            / alongFactor[k * stride + k];
                double zv =
                    j < 0
                        ? 0
                        : (target.Across[j] - source.Across[order[k]] - now.Across(parent)[k])
                            / acrossFactor[k * stride + k];
                Linear.AddScaled(
                    now.Along(parent)[from..],
                    zu,
                    alongFactor.AsSpan(k * stride + from, stride - from),
                    next.Along(child)[from..]
                );
                Linear.AddScaled(
                    now.Across(parent)[from..],
                    zv,
                    acrossFactor.AsSpan(k * stride + from, stride - from),
                    next.Across(child)[from..]
                );
                for (int word = 0; word < words; word++)
                    next.Used[child * words + word] = now.Used[parent * words + word];
                if (j >= 0)
                    next.Used[child * words + (j >> 6)] |= 1UL << j;
                (next.Weights[child], history[k * width + child]) = (weight / branches.Heaviest, (parent, j));
            }

            (now, next, alive, evidence) = (next, now, kept.Length, evidence + Math.Log(branches.Heaviest));
        }

        var partners = new int[source.Count];
        partners.AsSpan().Fill(-1);
        for (int k = order.Length - 1, best = Array.IndexOf(now.Weights, 1.0, 0, alive); k >= 0; k--)
            (best, partners[order[k]]) = history[k * width + Math.Max(0, best)];
        return (
            partners,
            evidence + Math.Log(now.Weights.Take(alive).Sum()) + prior.CountEvidence(order.Length, target.Count)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Branch(Generation now, int alive, int k, Branches branches)
    {
        Span<Vector512<double>> us = Linear.Lanes(target.Along),
            vs = Linear.Lanes(target.Across),
            rarities = Linear.Lanes(target.Rarities);
        double perU = 1 / alongFactor[k * stride + k],
            perV = 1 / acrossFactor[k * stride + k],
            reach = Reach / perV;
        double peak = prior.Visible * perU * perV / (2 * Math.PI * prior.Clutter(order.Length, target.Count));
        int words = (target.Count + 63) / 64;
        Span<double> weights = stackalloc double[8];
        branches.Clear();

        // Matchings that predict the same for the next and for the last point have the same prospects, and are merged.
        // Predictions are in standard deviations.
        int near = Math.Min(k + 1, order.Length - 1),
            far = order.Length - 1;
        double perNearU = 1 / alongFactor[near * stride + near];
        double perNearV = 1 / acrossFactor[near * stride + near],
            perFarU = 1 / farDoubt[k];
        double nearU = alongFactor[k * stride + near] * perU * perNearU;
        double nearV = acrossFactor[k * stride + near] * perV * perNearV,
            farU = alongFactor[k * stride + far] * perU * perFarU;
        for (int parent = 0; parent < alive; parent++)
        {
            Span<double> along = now.Along(parent),
                across = now.Across(parent);
            double u = source.Along[order[k]] + along[k],
                v = source.Across[order[k]] + across[k],
                weight = now.Weights[parent];
            double nextU = along[near] * perNearU,
                nextV = across[near] * perNearV,
                lastU = along[far] * perFarU;
            double least = double.MaxNative(
                branches.Heaviest * Negligible,
                weight * peak * target.Rarities[target.Count / 2] * Unlikely
            );
            if (weight * (1 - prior.Visible) > branches.Heaviest * Negligible)
                branches.Add(weight * (1 - prior.Visible), parent, -1, Branches.Cell(nextU, nextV, lastU));
            var (first, end) = target.BlocksBetween(v - reach, v + reach);
            for (int block = first; block < end; block++)
            {
                Vector512<double> zu = (us[block] - Vector512.Create(u)) * perU,
                    zv = (vs[block] - Vector512.Create(v)) * perV;
                var offered = Residual.Density(zu * zu, zv * zv, rarities[block] * (weight * peak));
                ulong lanes =
                    Vector512.GreaterThan(offered, Vector512.Create(least)).ExtractMostSignificantBits()
                    & ~(now.Used[parent * words + (block >> 3)] >> (8 * block));
                for (offered.CopyTo(weights); lanes != 0; lanes &= lanes - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(lanes),
                        j = 8 * block + lane;
                    double du = target.Along[j] - u,
                        dv = target.Across[j] - v;
                    branches.Add(
                        weights[lane],
                        parent,
                        j,
                        Branches.Cell(nextU + du * nearU, nextV + dv * nearV, lastU + du * farU)
                    );
                }
            }
        }
    }

    private void FactorRow(double[] factor, int k, double[] covariances, double noise, double[] above)
    {
        covariances[k] += noise * noise;
        double pivot = covariances[k];
        for (int j = 0; j < k; j++)
            pivot -= (above[j] = factor[j * stride + k]) * above[j];
        int from = k & ~7;
        double deviation = Math.Sqrt(Math.Max(pivot, noise * noise));
        Linear.Eliminate(
            covariances.AsSpan(from),
            above.AsSpan(0, k),
            factor.AsSpan(from),
            stride,
            1 / deviation,
            factor.AsSpan(k * stride + from, stride - from)
        );
        factor.AsSpan(k * stride, k).Clear();
        factor[k * stride + k] = deviation;
    }

    /// <summary>
    /// The partial matchings after one step: what each predicts for the points to come, and which targets it has used.
    /// </summary>
    private sealed class Generation(int width, int stride, int words)
    {
        private readonly double[] predictions = new double[2 * width * stride];

        public double[] Weights { get; } = new double[width];

        public ulong[] Used { get; } = new ulong[width * words];

        public Span<double> Along(int matching) => predictions.AsSpan(2 * matching * stride, stride);

        public Span<double> Across(int matching) => predictions.AsSpan((2 * matching + 1) * stride, stride);
    }
}
