using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// Searches all alignments at once by growing a patch of matches from one point. Each partial matching predicts the
/// next point's partner from its own earlier ones, branches over the points near that prediction, and only the
/// likeliest matchings go on. In a fixed order of points, the predictions' variances are the same for all of them, so a
/// step is one vector update.
/// </summary>
internal sealed class BeamSearch(Silhouette source, Silhouette target, DisplacementPrior prior, Growth growth)
{
    // The matchings kept. Once the patch has grown to so many points, few are left to tell apart, and half are enough.
    private const int Width = 64;
    private const int GrownPatch = 16;

    // A target is a candidate within this many standard deviations across, unless it is this much lighter than a
    // perfect hit or than the best branch.
    private const double Reach = 3.5;
    private const double Unlikely = 0.02;
    private const double Negligible = 1e-3;

    private const int NoPartner = -1;

    private readonly Branches branches = new();

    /// <summary>
    /// The likeliest matching (a partner or −1 for each source point), and the log-odds of all that were found against
    /// no relation.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int[] Partners, double Evidence) Run()
    {
        var now = new Generation(growth.Stride, target.Count) { Count = 1 };
        var next = new Generation(growth.Stride, target.Count);
        now.Along(0).Fill(prior.Along.Mean);
        now.Across(0).Fill(prior.Across.Mean);
        now.Weights[0] = 1;
        var history = new Branch[growth.Steps * Width];
        double evidence = 0;
        for (int k = 0; k < growth.Steps; k++)
        {
            Offer(now, k);
            var kept = branches.Best(k < GrownPatch ? Width : Width / 2);
            kept.CopyTo(history.AsSpan(k * Width));
            Extend(now, kept, k, next);
            evidence += Math.Log(branches.Heaviest);
            (now, next) = (next, now);
        }

        int best = Math.Max(0, Array.IndexOf(now.Weights, 1.0, 0, now.Count));
        evidence += Math.Log(now.Weights.Take(now.Count).Sum());
        return (PartnersOf(best, history), evidence + prior.CountEvidence(growth.Steps, target.Count));
    }

    private int[] PartnersOf(int matching, Branch[] history)
    {
        var partners = new int[source.Count];
        partners.AsSpan().Fill(NoPartner);
        for (int k = growth.Steps - 1; k >= 0; k--)
        {
            var branch = history[k * Width + matching];
            partners[growth.Order[k]] = branch.Target;
            matching = branch.Parent;
        }

        return partners;
    }

    // predictions′ = predictions + z · row k of U, where z is the step's surprise in standard deviations.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(Generation now, ReadOnlySpan<Branch> kept, int k, Generation next)
    {
        int point = growth.Order[k];
        int from = Linear.StartOfVector(k);
        var alongRow = growth.Along.AsSpan(k * growth.Stride, growth.Stride);
        var acrossRow = growth.Across.AsSpan(k * growth.Stride, growth.Stride);
        next.Count = kept.Length;
        for (int child = 0; child < kept.Length; child++)
        {
            var (weight, parent, j) = kept[child];
            var along = now.Along(parent);
            var across = now.Across(parent);
            double zu = j == NoPartner ? 0 : (target.Along[j] - source.Along[point] - along[k]) / alongRow[k];
            double zv = j == NoPartner ? 0 : (target.Across[j] - source.Across[point] - across[k]) / acrossRow[k];
            Linear.AddScaled(along[from..], zu, alongRow[from..], next.Along(child)[from..]);
            Linear.AddScaled(across[from..], zv, acrossRow[from..], next.Across(child)[from..]);
            now.Used(parent).CopyTo(next.Used(child));
            if (j != NoPartner)
                next.Used(child)[j / Linear.Width] |= (byte)(1 << (j % Linear.Width));
            next.Weights[child] = weight / branches.Heaviest;
        }
    }

    // A branch weighs its parent's weight times visible · density / clutter, or times (1 − visible) without a partner.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(Generation now, int k)
    {
        var us = Linear.Lanes(target.Along);
        var vs = Linear.Lanes(target.Across);
        var rarities = Linear.Lanes(target.Rarities);
        int stride = growth.Stride;
        double perU = 1 / growth.Along[k * stride + k];
        double perV = 1 / growth.Across[k * stride + k];
        double reach = Reach / perV;
        double peak = prior.Visible * perU * perV / (2 * Math.PI * prior.Clutter(growth.Steps, target.Count));
        Span<double> weights = stackalloc double[Linear.Width];
        branches.Clear();

        // Matchings that predict the same for the next and for the last point have the same prospects, and are merged.
        // Predictions are in standard deviations; the gains are how this step's residual moves them.
        int last = growth.Steps - 1;
        int next = Math.Min(k + 1, last);
        double perNextU = 1 / growth.Along[next * stride + next];
        double perNextV = 1 / growth.Across[next * stride + next];
        double perLastU = 1 / growth.LastDoubt[k];
        double gainNextU = growth.Along[k * stride + next] * perU * perNextU;
        double gainNextV = growth.Across[k * stride + next] * perV * perNextV;
        double gainLastU = growth.Along[k * stride + last] * perU * perLastU;
        for (int parent = 0; parent < now.Count; parent++)
        {
            var along = now.Along(parent);
            var across = now.Across(parent);
            var used = now.Used(parent);
            double u = source.Along[growth.Order[k]] + along[k];
            double v = source.Across[growth.Order[k]] + across[k];
            double nextU = along[next] * perNextU;
            double nextV = across[next] * perNextV;
            double lastU = along[last] * perLastU;
            double weight = now.Weights[parent];
            double least = double.MaxNative(
                branches.Heaviest * Negligible,
                weight * peak * target.TypicalRarity * Unlikely
            );
            if (weight * (1 - prior.Visible) > branches.Heaviest * Negligible)
                branches.Add(new(weight * (1 - prior.Visible), parent, NoPartner), Branches.Cell(nextU, nextV, lastU));

            var (first, end) = target.BlocksBetween(v - reach, v + reach);
            for (int block = first; block < end; block++)
            {
                var zu = (us[block] - Vector512.Create(u)) * perU;
                var zv = (vs[block] - Vector512.Create(v)) * perV;
                var offered = Residual.Density(zu * zu, zv * zv, rarities[block] * (weight * peak));
                offered.CopyTo(weights);
                for (
                    ulong lanes = Linear.LanesAbove(offered, least) & ~(ulong)used[block];
                    lanes != 0;
                    lanes &= lanes - 1
                )
                {
                    int lane = BitOperations.TrailingZeroCount(lanes);
                    int j = Linear.Width * block + lane;
                    double du = target.Along[j] - u;
                    double dv = target.Across[j] - v;
                    ulong cell = Branches.Cell(nextU + du * gainNextU, nextV + dv * gainNextV, lastU + du * gainLastU);
                    branches.Add(new(weights[lane], parent, j), cell);
                }
            }
        }
    }

    /// <summary>
    /// The partial matchings after one step: what each predicts for the points to come, and which targets it has used.
    /// </summary>
    private sealed class Generation(int stride, int targets)
    {
        private readonly int blocks = Linear.VectorsFor(targets);
        private readonly double[] predictions = new double[2 * Width * stride];
        private readonly byte[] used = new byte[Width * Linear.VectorsFor(targets)];

        public int Count { get; set; }

        public double[] Weights { get; } = new double[Width];

        public Span<double> Along(int matching) => predictions.AsSpan(2 * matching * stride, stride);

        public Span<double> Across(int matching) => predictions.AsSpan((2 * matching + 1) * stride, stride);

        /// <summary>A byte for each vector of targets, and a bit for each lane.</summary>
        public Span<byte> Used(int matching) => used.AsSpan(matching * blocks, blocks);
    }
}
