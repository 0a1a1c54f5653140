using System.Numerics;

namespace HotPot.Geometry.Surfaces;

/// <summary>
/// How well a change of all objects' terms explains the sparse landmarks, each taken as some dense landmark plus a
/// steady mismatch τ: Σₖ log(ε + meanⱼ t(mean residualₖⱼ − Jⱼ · change; τ)), with Student's t in the plane, and a
/// density ε of outliers.
/// </summary>
internal sealed class MixtureLikelihood
{
    private readonly int dense;
    private readonly int stride;
    private readonly double[] shares;

    // For each sparse and dense landmark; and for each term and dense landmark.
    private readonly float[] along;
    private readonly float[] across;
    private readonly float[] alongJacobian;
    private readonly float[] acrossJacobian;

    // The variance of each sparse landmark's mean.
    private readonly double[] meanVariances;

    /// <param name="shares">How much each sparse landmark counts.</param>
    public MixtureLikelihood(IReadOnlyList<SurfaceSample> samples, double[] shares)
    {
        this.shares = shares;
        dense = samples[0].Lifted.Count;
        stride = (dense / Vector<float>.Count + 1) * Vector<float>.Count;
        along = new float[shares.Length * stride];
        across = new float[along.Length];
        // No landmark is near the padding.
        Array.Fill(along, float.PositiveInfinity);
        alongJacobian = new float[TermPrior.Count * stride];
        acrossJacobian = new float[alongJacobian.Length];
        meanVariances = new double[shares.Length];
        var images = samples.Select(sample => AddJacobian(sample, 1.0 / samples.Count)).ToList();
        for (int k = 0; k < shares.Length; k++)
            AddResiduals(k, samples, images);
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
            double variance = mismatch * mismatch + meanVariances[k];
            var sum = Vector<float>.Zero;
            for (int j = 0; j < stride; j += Vector<float>.Count)
                sum += Densities(k, j, us, vs, variance);
            total += shares[k] * Math.Log(Tolerances.Exact + Vector.Sum(sum) / (2 * Math.PI * variance * dense));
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
            Densities(sparse, j, us, vs, mismatch * mismatch + meanVariances[sparse]).CopyTo(densities, j);
        double total = densities.Sum() + double.Epsilon;
        return [.. densities.Take(dense).Select(density => density / total)];
    }

    // (1 + r² / 3τ²)^−2.5
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Densities(int k, int j, ReadOnlySpan<float> us, ReadOnlySpan<float> vs, double variance)
    {
        var u = new Vector<float>(along, k * stride + j) - new Vector<float>(us[j..]);
        var v = new Vector<float>(across, k * stride + j) - new Vector<float>(vs[j..]);
        var fall = Vector<float>.One + (u * u + v * v) * (float)(1 / (StudentLoss.HeavyTails * variance));
        return Vector<float>.One / (fall * fall * Vector.SquareRoot(fall));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(ReadOnlySpan<double> change, Span<float> us, Span<float> vs)
    {
        for (int j = 0; j < stride; j += Vector<float>.Count)
        {
            var u = Vector<float>.Zero;
            var v = Vector<float>.Zero;
            for (int term = 0; term < TermPrior.Count; term++)
            {
                u += new Vector<float>(alongJacobian, term * stride + j) * (float)change[term];
                v += new Vector<float>(acrossJacobian, term * stride + j) * (float)change[term];
            }

            u.CopyTo(us[j..]);
            v.CopyTo(vs[j..]);
        }
    }

    // Returns the dense landmarks' images.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private EpipolarPoint[] AddJacobian(SurfaceSample sample, double weight)
    {
        var images = new EpipolarPoint[dense];
        Span<EpipolarPoint> jacobian = stackalloc EpipolarPoint[TermPrior.Count];
        for (int j = 0; j < dense; j++)
        {
            jacobian.Clear();
            images[j] = sample.Lifted.Linearise(j, sample.Terms, weight, jacobian);
            for (int term = 0; term < TermPrior.Count; term++)
            {
                alongJacobian[term * stride + j] += (float)jacobian[term].Along;
                acrossJacobian[term * stride + j] += (float)jacobian[term].Across;
            }
        }

        return images;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddResiduals(int k, IReadOnlyList<SurfaceSample> samples, List<EpipolarPoint[]> images)
    {
        var sums = new EpipolarPoint[dense];
        var squares = new double[dense];
        int count = 0;
        for (int t = 0; t < samples.Count; t++)
        {
            if (samples[t].Seen[k] is not { } seen)
                continue;
            count++;
            for (int j = 0; j < dense; j++)
            {
                var residual = seen - images[t][j];
                sums[j] += residual;
                squares[j] += residual.Squared;
            }
        }

        var means = Array.ConvertAll(sums, sum => 1.0 / count * sum);
        double leastVariance = squares.Select((square, j) => square / count - means[j].Squared).Min();
        meanVariances[k] = Math.Max(0, leastVariance) / (2 * count);
        for (int j = 0; j < dense; j++)
        {
            along[k * stride + j] = (float)means[j].Along;
            across[k * stride + j] = (float)means[j].Across;
        }
    }
}
