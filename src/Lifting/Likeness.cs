using System.Numerics;
using System.Runtime.CompilerServices;

namespace HotPot.Lifting;

/// <summary>
/// How well a change of all objects' terms explains the sparse landmarks, each taken as some dense landmark plus a
/// steady mismatch τ: Σₖ log(ε + Σⱼ priorₖⱼ · t(mean residualₖⱼ − slopesⱼ · change; τ)), with Student's t in the plane.
/// </summary>
internal sealed class Likeness
{
    // The density, for each square span, of a sparse landmark that lies on no dense one.
    private const double Stray = 0.002;

    // How much it counts that a residual is steady from sighting to sighting, as the power of its variance.
    private const double Steadiness = 0.5;

    // In spans: the dense landmarks within about this are a sparse one's rivals.
    private const double Nearby = 0.2;

    private readonly int dense;
    private readonly int stride;
    private readonly double[] shares;

    // For each sparse and dense landmark; and for each term and dense landmark.
    private readonly float[] along;
    private readonly float[] across;
    private readonly float[] priors;
    private readonly float[] alongSlopes;
    private readonly float[] acrossSlopes;

    // The variance of each sparse landmark's mean.
    private readonly double[] meanDoubts;

    /// <param name="visibilities">
    /// For each dense landmark, how likely it is to be one that the other detector sees.
    /// </param>
    /// <param name="shares">How much each sparse landmark counts.</param>
    public Likeness(IReadOnlyList<Trial> trials, double[] visibilities, double[] shares)
    {
        this.shares = shares;
        dense = visibilities.Length;
        stride = (dense / Vector<float>.Count + 1) * Vector<float>.Count;
        along = new float[shares.Length * stride];
        across = new float[along.Length];
        priors = new float[along.Length];
        alongSlopes = new float[Terms.Count * stride];
        acrossSlopes = new float[alongSlopes.Length];
        meanDoubts = new double[shares.Length];
        var spots = trials.Select(trial => AddSlopes(trial, 1.0 / trials.Count)).ToList();
        for (int k = 0; k < shares.Length; k++)
            AddResiduals(k, trials, spots, visibilities);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogLikelihood(ReadOnlySpan<double> change, double mismatch)
    {
        Span<float> us = stackalloc float[stride];
        Span<float> vs = stackalloc float[stride];
        Move(change, us, vs);
        double total = 0;
        for (int k = 0; k < shares.Length; k++)
        {
            double variance = mismatch * mismatch + meanDoubts[k];
            var sum = Vector<float>.Zero;
            for (int j = 0; j < stride; j += Vector<float>.Count)
                sum += Densities(k, j, us, vs, variance);
            total += shares[k] * Math.Log(Stray + Vector.Sum(sum) / (2 * Math.PI * variance));
        }

        return total;
    }

    /// <summary>The probability of each dense landmark to be this sparse one.</summary>
    public double[] Partners(int sparse, ReadOnlySpan<double> change, double mismatch)
    {
        var us = new float[stride];
        var vs = new float[stride];
        var densities = new float[stride];
        Move(change, us, vs);
        for (int j = 0; j < stride; j += Vector<float>.Count)
            Densities(sparse, j, us, vs, mismatch * mismatch + meanDoubts[sparse]).CopyTo(densities, j);
        double total = densities.Sum() + double.Epsilon;
        return [.. densities.Take(dense).Select(density => density / total)];
    }

    // prior · (1 + r² / 3τ²)^−2.5
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Densities(int k, int j, ReadOnlySpan<float> us, ReadOnlySpan<float> vs, double variance)
    {
        var u = new Vector<float>(along, k * stride + j) - new Vector<float>(us[j..]);
        var v = new Vector<float>(across, k * stride + j) - new Vector<float>(vs[j..]);
        var fall = Vector<float>.One + (u * u + v * v) * (float)(1 / (3 * variance));
        return new Vector<float>(priors, k * stride + j) / (fall * fall * Vector.SquareRoot(fall));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(ReadOnlySpan<double> change, Span<float> us, Span<float> vs)
    {
        for (int j = 0; j < stride; j += Vector<float>.Count)
        {
            var u = Vector<float>.Zero;
            var v = Vector<float>.Zero;
            for (int term = 0; term < Terms.Count; term++)
            {
                u += new Vector<float>(alongSlopes, term * stride + j) * (float)change[term];
                v += new Vector<float>(acrossSlopes, term * stride + j) * (float)change[term];
            }

            u.CopyTo(us[j..]);
            v.CopyTo(vs[j..]);
        }
    }

    // Returns the dense landmarks' spots.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Spot[] AddSlopes(Trial trial, double weight)
    {
        var spots = new Spot[dense];
        Span<Spot> slopes = stackalloc Spot[Terms.Count];
        for (int j = 0; j < dense; j++)
        {
            slopes.Clear();
            spots[j] = trial.Lifted.Linearise(j, trial.Terms, weight, slopes);
            for (int term = 0; term < Terms.Count; term++)
            {
                alongSlopes[term * stride + j] += (float)slopes[term].Along;
                acrossSlopes[term * stride + j] += (float)slopes[term].Across;
            }
        }

        return spots;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddResiduals(int k, IReadOnlyList<Trial> trials, List<Spot[]> spots, double[] visibilities)
    {
        var sums = new Spot[dense];
        var squares = new double[dense];
        int count = 0;
        for (int t = 0; t < trials.Count; t++)
        {
            if (trials[t].Seen[k] is not { } seen)
                continue;
            count++;
            for (int j = 0; j < dense; j++)
            {
                var residual = seen - spots[t][j];
                sums[j] += residual;
                squares[j] += residual.Squared;
            }
        }

        var means = Array.ConvertAll(sums, sum => 1.0 / count * sum);
        double[] variances =
        [
            .. squares.Select(
                (square, j) => Math.Max(0, square / count - means[j].Squared) + Belief.Fixed * Belief.Fixed
            ),
        ];
        double[] nearness = Array.ConvertAll(means, mean => Math.Pow(1 + mean.Squared / (Nearby * Nearby), -3));
        double usual = nearness.Zip(variances, (weight, variance) => weight * variance).Sum() / nearness.Sum();
        meanDoubts[k] = variances.Min() / (2 * count);
        for (int j = 0; j < dense; j++)
        {
            along[k * stride + j] = (float)means[j].Along;
            across[k * stride + j] = (float)means[j].Across;
            priors[k * stride + j] = (float)(
                visibilities[j] * Math.Pow(2 * usual / (usual + variances[j]), Steadiness)
            );
        }
    }
}
