using System.Runtime.CompilerServices;
using HotPot.Solvers.Exact;

namespace HotPot.Solvers.Coherent;

/// <summary>
/// One coordinate of the displacement as Gaussian-process regression. Each point is predicted from all the others only,
/// so that a wrong match cannot confirm itself.
/// </summary>
internal sealed class Field
{
    private readonly ReliefBasis basis;
    private readonly int terms,
        width;
    private readonly double[] unexplained,
        precisions,
        weighted,
        evidence,
        line,
        zeros,
        byPoint,
        factor,
        whitened,
        fitted,
        doubt;
    private double reliefEnergy,
        reliefFreedom;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Field(ReliefBasis basis, int mostReliefTerms, AxisPrior prior)
    {
        int stride = basis.Stride;
        (this.basis, terms, Prior) = (
            basis,
            ReliefBasis.PlaneTerms + Math.Min(mostReliefTerms, basis.Pivots.Count),
            prior
        );
        width = Kernels.Padded(terms);
        (Observed, ObservedVariance, Predicted, PredictedVariance) = (
            new double[stride],
            new double[stride],
            new double[stride],
            new double[stride]
        );
        (unexplained, precisions, weighted, fitted, doubt) = (
            new double[stride],
            new double[stride],
            new double[stride],
            new double[stride],
            new double[stride]
        );
        (evidence, line, factor, whitened) = (
            new double[stride],
            new double[width],
            new double[terms * width],
            new double[terms * stride]
        );
        (zeros, byPoint) = (new double[width], new double[basis.Count * width]);
        for (int k = 0; k < terms; k++)
        {
            for (int i = 0; i < basis.Count; i++)
                byPoint[i * width + k] = basis.Functions[k * stride + i];
        }

        unexplained.AsSpan().Fill(1);
        (Roughness = new double[stride]).AsSpan().Fill(1);
        for (int k = ReliefBasis.PlaneTerms; k < terms; k++)
        {
            Linear.Multiply(basis[k], basis[k], weighted);
            Linear.AddScaled(unexplained, -1, weighted, unexplained);
        }
    }

    public AxisPrior Prior { get; set; }

    /// <summary>Each point's displacement as its candidates suggest it.</summary>
    public double[] Observed { get; }

    /// <summary>Infinite for a point that says nothing.</summary>
    public double[] ObservedVariance { get; }

    public double[] Predicted { get; }

    /// <summary>Each point's noise variance as a multiple of the object's.</summary>
    public double[] Roughness { get; }

    /// <summary>Without the point's own noise.</summary>
    public double[] PredictedVariance { get; }

    /// <summary>A point's own variance about its prediction.</summary>
    public double NoiseVariance(int point) => Prior.Noise * Prior.Noise * Roughness[point];

    /// <summary>The displacement at the object's middle.</summary>
    public double Middle { get; private set; }

    /// <summary>
    /// The relief that the last fit supports (MacKay's update), weighted with <paramref name="inertia"/> terms of the
    /// present one.
    /// </summary>
    public double SupportedRelief(double inertia) =>
        Math.Sqrt((reliefEnergy + inertia * Prior.Relief * Prior.Relief) / (reliefFreedom + inertia));

    /// <summary>
    /// Lets each point count in its own prediction, so that points which nearly coincide are predicted alike. For the
    /// last assignment only.
    /// </summary>
    public void Settle()
    {
        for (int i = 0; i < basis.Count; i++)
            Predicted[i] = Prior.Mean + fitted[i];
    }

    // With the normal matrix F W Fᵀ + Λ = Uᵀ U, the whitened functions Z = U⁻ᵀ F give fitted = Zᵀ Z W y and variance =
    // Σ Z².
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fit()
    {
        int count = basis.Count,
            stride = basis.Stride;
        double relief = Prior.Relief * Prior.Relief,
            mean = Prior.Mean;
        for (int i = 0; i < count; i++)
            precisions[i] = 1 / (ObservedVariance[i] + relief * double.MaxNative(0, unexplained[i]));
        Span<double> above = stackalloc double[terms],
            projections = stackalloc double[width];
        for (int i = 0; i < count; i++)
            evidence[i] = precisions[i] * (Observed[i] - mean);
        Array.Clear(fitted);
        Array.Clear(doubt);
        for (int k = 0; k < terms; k++)
        {
            int from = k & ~7;
            Linear.Multiply(basis[k], precisions, weighted);
            Linear.Eliminate(
                zeros.AsSpan(from),
                weighted.AsSpan(0, count),
                byPoint.AsSpan(from),
                width,
                -1,
                line.AsSpan(from)
            );
            line[k] +=
                1
                / (
                    k == 0 ? Prior.Shift * Prior.Shift
                    : k < ReliefBasis.PlaneTerms ? Prior.Slope * Prior.Slope
                    : relief
                );
            double pivot = line[k];
            for (int j = 0; j < k; j++)
                pivot -= (above[j] = factor[j * width + k]) * above[j];
            double scale = 1 / Math.Sqrt(double.MaxNative(pivot, 1e-14 * line[k]));
            var row = factor.AsSpan(k * width, width);
            Linear.Eliminate(line.AsSpan(from), above[..k], factor.AsSpan(from), width, scale, row[from..]);
            row[..k].Clear();
            row[k] = 1 / scale;

            var white = whitened.AsSpan(k * stride, stride);
            Linear.Eliminate(basis[k], above[..k], whitened, stride, scale, white);
            projections[k] = Linear.Dot(white, evidence);
            Linear.AddScaled(fitted, projections[k], white, fitted);
            Linear.Multiply(white, white, weighted);
            Linear.AddScaled(doubt, 1, weighted, doubt);
        }

        double freedom = 0,
            total = 0;
        for (int i = 0; i < count; i++)
        {
            double leverage = precisions[i] * doubt[i],
                apart = 1 / double.MaxNative(1e-9, 1 - leverage);
            Predicted[i] = mean + (fitted[i] - doubt[i] * evidence[i]) * apart;
            PredictedVariance[i] = doubt[i] * apart + relief * double.MaxNative(0, unexplained[i]);
            (freedom, total) = (freedom + leverage, total + fitted[i]);
        }

        // Back-substitution turns the projections into the functions' weights.
        (reliefEnergy, reliefFreedom, Middle) = (0, double.MaxNative(0, freedom - 2), mean + total / count);
        for (int k = terms - 1; k >= ReliefBasis.PlaneTerms; k--)
        {
            double own = projections[k];
            projections[k] = 0;
            projections[k] = (own - Linear.Dot(factor.AsSpan(k * width, width), projections)) / factor[k * width + k];
            reliefEnergy += projections[k] * projections[k];
        }
    }
}
