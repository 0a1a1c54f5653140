using System.Numerics;
using System.Runtime.Intrinsics;

namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// Searches all alignments at once by growing a patch of matches from one point. Each partial matching predicts the
/// next point's partner from its own earlier ones, branches over the points near that prediction, and only the
/// likeliest matchings go on. In a fixed order of points, the predictions' variances are the same for all of them, so a
/// step is one vector update.
/// </summary>
internal sealed class BeamSearch(SortedPoints source, SortedPoints target, DisplacementPrior prior, BeamOrder order)
{
    private readonly int width = Tuning.Search.BeamWidth;
    private readonly Branches branches = new();

    /// <summary>
    /// The likeliest matching (a partner or −1 for each source point), and the log-odds of all that were found against
    /// no relation.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int[] Partners, double Evidence) Run()
    {
        var now = new Generation(width, order.Stride, target.Count) { Count = 1 };
        var next = new Generation(width, order.Stride, target.Count);
        now.Along(0).Fill(prior.Along.Mean);
        now.Across(0).Fill(prior.Across.Mean);
        now.Weights[0] = 1;
        var history = new Branch[order.Steps * width];
        double evidence = 0;
        for (int k = 0; k < order.Steps; k++)
        {
            Offer(now, k);
            // Once the patch fixes the fit, few matchings are left to tell apart.
            var kept = branches.Best(k < Tuning.Common.LeastExamples ? width : width / 2);
            kept.CopyTo(history.AsSpan(k * width));
            Extend(now, kept, k, next);
            evidence += Math.Log(branches.Heaviest);
            (now, next) = (next, now);
        }

        int best = Math.Max(0, Array.IndexOf(now.Weights, 1.0, 0, now.Count));
        evidence += Math.Log(now.Weights.Take(now.Count).Sum());
        return (PartnersOf(best, history), evidence + prior.CountEvidence(order.Steps, target.Count));
    }

    private int[] PartnersOf(int matching, Branch[] history)
    {
        var partners = new int[source.Count];
        partners.AsSpan().Fill(Group.Unseen);
        for (int k = order.Steps - 1; k >= 0; k--)
        {
            var branch = history[k * width + matching];
            partners[order.Order[k]] = branch.Target;
            matching = branch.Parent;
        }

        return partners;
    }

    // predictions′ = predictions + z · row k of U, where z is the step's surprise in standard deviations.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(Generation now, ReadOnlySpan<Branch> kept, int k, Generation next)
    {
        int point = order.Order[k];
        int from = Padded.StartOfVector(k);
        var alongRow = order.Along[k];
        var acrossRow = order.Across[k];
        next.Count = kept.Length;
        for (int child = 0; child < kept.Length; child++)
        {
            var (weight, parent, j) = kept[child];
            var along = now.Along(parent);
            var across = now.Across(parent);
            double zu = j == Group.Unseen ? 0 : (target.Along[j] - source.Along[point] - along[k]) / alongRow[k];
            double zv = j == Group.Unseen ? 0 : (target.Across[j] - source.Across[point] - across[k]) / acrossRow[k];
            Padded.AddScaled(along[from..], zu, alongRow[from..], next.Along(child)[from..]);
            Padded.AddScaled(across[from..], zv, acrossRow[from..], next.Across(child)[from..]);
            now.Used(parent).CopyTo(next.Used(child));
            if (j != Group.Unseen)
                next.Used(child)[j / Padded.Width] |= (byte)(1 << (j % Padded.Width));
            next.Weights[child] = weight / branches.Heaviest;
        }
    }

    // A branch weighs its parent's weight times visible · density / clutter, or times (1 − visible) without a partner.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(Generation now, int k)
    {
        var us = Padded.Lanes(target.Along);
        var vs = Padded.Lanes(target.Across);
        var inverseDensities = Padded.Lanes(target.InverseDensities);

        double perU = 1 / order.Along[k][k];
        double perV = 1 / order.Across[k][k];
        double reach = Tuning.Common.Gate / perV;
        double peak = prior.Visible * perU * perV / (2 * Math.PI * prior.Clutter(order.Steps, target.Count));
        Span<double> weights = stackalloc double[Padded.Width];
        double negligible = Tuning.Search.Negligible;
        double unlikely = Tuning.Search.Unlikely;
        branches.Clear();

        // Matchings that predict the same for the next and for the last point have the same future, and are merged.
        // Predictions are in standard deviations; the gains are how this step's residual moves them.
        int last = order.Steps - 1;
        int next = Math.Min(k + 1, last);
        double perNextU = 1 / order.Along[next][next];
        double perNextV = 1 / order.Across[next][next];
        double perLastU = 1 / order.LastDeviation[k];
        double gainNextU = order.Along[k][next] * perU * perNextU;
        double gainNextV = order.Across[k][next] * perV * perNextV;
        double gainLastU = order.Along[k][last] * perU * perLastU;
        for (int parent = 0; parent < now.Count; parent++)
        {
            var along = now.Along(parent);
            var across = now.Across(parent);
            var used = now.Used(parent);
            double u = source.Along[order.Order[k]] + along[k];
            double v = source.Across[order.Order[k]] + across[k];
            double nextU = along[next] * perNextU;
            double nextV = across[next] * perNextV;
            double lastU = along[last] * perLastU;
            double weight = now.Weights[parent];
            double least = double.MaxNative(
                branches.Heaviest * negligible,
                weight * peak * target.TypicalInverseDensity * unlikely
            );
            if (weight * (1 - prior.Visible) > branches.Heaviest * negligible)
                branches.Add(
                    new(weight * (1 - prior.Visible), parent, Group.Unseen),
                    Branches.Cell(nextU, nextV, lastU)
                );

            var (first, end) = target.BlocksBetween(v - reach, v + reach);
            for (int block = first; block < end; block++)
            {
                var zu = (us[block] - Vector512.Create(u)) * perU;
                var zv = (vs[block] - Vector512.Create(v)) * perV;
                var offered = ResidualDensity.Density(zu * zu, zv * zv, inverseDensities[block] * (weight * peak));
                offered.CopyTo(weights);
                for (
                    ulong lanes = Padded.LanesAbove(offered, least) & ~(ulong)used[block];
                    lanes != 0;
                    lanes &= lanes - 1
                )
                {
                    int lane = BitOperations.TrailingZeroCount(lanes);
                    int j = Padded.Width * block + lane;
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
    private sealed class Generation(int width, int stride, int targets)
    {
        private readonly int blocks = Padded.VectorsFor(targets);
        private readonly double[] predictions = new double[2 * width * stride];
        private readonly byte[] used = new byte[width * Padded.VectorsFor(targets)];

        public int Count { get; set; }

        public double[] Weights { get; } = new double[width];

        public Span<double> Along(int matching) => predictions.AsSpan(2 * matching * stride, stride);

        public Span<double> Across(int matching) => predictions.AsSpan((2 * matching + 1) * stride, stride);

        /// <summary>A byte for each vector of targets, and a bit for each lane.</summary>
        public Span<byte> Used(int matching) => used.AsSpan(matching * blocks, blocks);
    }
}
