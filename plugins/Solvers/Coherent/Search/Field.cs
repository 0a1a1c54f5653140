using System.Runtime.CompilerServices;
using HotPot.Solvers.Exact;

namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// One coordinate of the displacement as Gaussian-process regression. Each point is predicted from all the others only,
/// so that a wrong match cannot confirm itself. With the basis F, the precisions W and the prior Λ, the normal matrix
/// is F W Fᵀ + Λ = Uᵀ U. The whitened functions Z = U⁻ᵀ F give the fit Zᵀ Z W y and its variance Σ Z².
/// </summary>
internal sealed class Field
{
    // Floors that keep rounding errors from dividing by zero: of a pivot over its diagonal, and of 1 − leverage.
    private const double LeastPivot = 1e-14;
    private const double LeastSlack = 1e-9;

    // The degrees of freedom that go to the plane rather than the relief: three terms, of which one is hardly free.
    private const double PlaneFreedom = 2;

    private readonly ReliefBasis basis;
    private readonly int terms;
    private readonly int width;

    // For each point: the share of the relief that the terms leave out, W, W y, the fit and its variance.
    private readonly double[] unexplained;
    private readonly double[] precisions;
    private readonly double[] evidence;
    private readonly double[] fitted;
    private readonly double[] doubt;

    // Fᵀ, U and Z.
    private readonly double[] byPoint;
    private readonly double[] factor;
    private readonly double[] whitened;

    // Room to work in.
    private readonly double[] products;
    private readonly double[] normalRow;
    private readonly double[] zeros;

    private double reliefEnergy;
    private double reliefFreedom;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Field(ReliefBasis basis, int mostReliefTerms, AxisPrior prior)
    {
        int stride = basis.Stride;
        this.basis = basis;
        terms = ReliefBasis.PlaneTerms + Math.Min(mostReliefTerms, basis.Pivots.Count);
        width = Kernels.Padded(terms);
        Prior = prior;
        Observed = new double[stride];
        ObservedVariance = new double[stride];
        Predicted = new double[stride];
        PredictedVariance = new double[stride];
        Roughness = Ones(stride);
        unexplained = Ones(stride);
        precisions = new double[stride];
        evidence = new double[stride];
        fitted = new double[stride];
        doubt = new double[stride];
        byPoint = new double[basis.Count * width];
        factor = new double[terms * width];
        whitened = new double[terms * stride];
        products = new double[stride];
        normalRow = new double[width];
        zeros = new double[width];

        for (int k = 0; k < terms; k++)
        {
            for (int i = 0; i < basis.Count; i++)
                byPoint[i * width + k] = basis.Functions[k * stride + i];
        }

        for (int k = ReliefBasis.PlaneTerms; k < terms; k++)
        {
            Linear.Multiply(basis[k], basis[k], products);
            Linear.AddScaled(unexplained, -1, products, unexplained);
        }
    }

    public AxisPrior Prior { get; set; }

    /// <summary>Each point's displacement as its candidates suggest it.</summary>
    public double[] Observed { get; }

    /// <summary>Infinite for a point that says nothing.</summary>
    public double[] ObservedVariance { get; }

    public double[] Predicted { get; }

    /// <summary>Without the point's own noise.</summary>
    public double[] PredictedVariance { get; }

    /// <summary>Each point's noise variance as a multiple of the object's.</summary>
    public double[] Roughness { get; }

    /// <summary>The displacement at the object's middle.</summary>
    public double Middle { get; private set; }

    /// <summary>A point's own variance about its prediction.</summary>
    public double NoiseVariance(int point) => Prior.Noise * Prior.Noise * Roughness[point];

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fit()
    {
        double relief = Prior.Relief * Prior.Relief;
        double mean = Prior.Mean;
        for (int i = 0; i < basis.Count; i++)
        {
            precisions[i] = 1 / (ObservedVariance[i] + relief * double.MaxNative(0, unexplained[i]));
            evidence[i] = precisions[i] * (Observed[i] - mean);
        }

        Span<double> scratch = stackalloc double[terms];
        Span<double> projections = stackalloc double[width];
        Array.Clear(fitted);
        Array.Clear(doubt);
        for (int k = 0; k < terms; k++)
        {
            var white = Whiten(k, scratch[..k]);
            projections[k] = Linear.Dot(white, evidence);
            Linear.AddScaled(fitted, projections[k], white, fitted);
            Linear.Multiply(white, white, products);
            Linear.AddScaled(doubt, 1, products, doubt);
        }

        PredictFromOthers();
        MeasureRelief(projections);
    }

    private static double[] Ones(int count)
    {
        var ones = new double[count];
        ones.AsSpan().Fill(1);
        return ones;
    }

    private double PriorOfTerm(int k) =>
        k switch
        {
            0 => Prior.Shift,
            < ReliefBasis.PlaneTerms => Prior.Slope,
            _ => Prior.Relief,
        };

    // Row k of the normal matrix, then of U, then of Z.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Whiten(int k, Span<double> above)
    {
        int from = Linear.StartOfVector(k);
        var weighted = products.AsSpan(0, basis.Count);
        Linear.Multiply(basis[k], precisions, products);
        Linear.Eliminate(zeros.AsSpan(from), weighted, byPoint.AsSpan(from), width, -1, normalRow.AsSpan(from));
        normalRow[k] += 1 / (PriorOfTerm(k) * PriorOfTerm(k));

        double pivot = normalRow[k];
        for (int j = 0; j < k; j++)
        {
            above[j] = factor[j * width + k];
            pivot -= above[j] * above[j];
        }

        double scale = 1 / Math.Sqrt(double.MaxNative(pivot, LeastPivot * normalRow[k]));
        var row = factor.AsSpan(k * width, width);
        Linear.Eliminate(normalRow.AsSpan(from), above, factor.AsSpan(from), width, scale, row[from..]);
        row[..k].Clear();
        row[k] = 1 / scale;

        var white = whitened.AsSpan(k * basis.Stride, basis.Stride);
        Linear.Eliminate(basis[k], above, whitened, basis.Stride, scale, white);
        return white;
    }

    // With the leverage h = w · variance: prediction = (fit − h y) / (1 − h), and its variance is variance / (1 − h).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PredictFromOthers()
    {
        double relief = Prior.Relief * Prior.Relief;
        double mean = Prior.Mean;
        double freedom = 0;
        double total = 0;
        for (int i = 0; i < basis.Count; i++)
        {
            double leverage = precisions[i] * doubt[i];
            double apart = 1 / double.MaxNative(LeastSlack, 1 - leverage);
            Predicted[i] = mean + (fitted[i] - doubt[i] * evidence[i]) * apart;
            PredictedVariance[i] = doubt[i] * apart + relief * double.MaxNative(0, unexplained[i]);
            freedom += leverage;
            total += fitted[i];
        }

        reliefFreedom = double.MaxNative(0, freedom - PlaneFreedom);
        Middle = mean + total / basis.Count;
    }

    // Back-substitution turns the projections into the functions' weights, U⁻¹ Z W y.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureRelief(Span<double> projections)
    {
        reliefEnergy = 0;
        for (int k = terms - 1; k >= ReliefBasis.PlaneTerms; k--)
        {
            double own = projections[k];
            projections[k] = 0;
            projections[k] = (own - Linear.Dot(factor.AsSpan(k * width, width), projections)) / factor[k * width + k];
            reliefEnergy += projections[k] * projections[k];
        }
    }
}
