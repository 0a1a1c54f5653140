namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// One coordinate of the displacement as Gaussian-process regression. Each point is predicted from all the others only,
/// so that a wrong match cannot confirm itself. With the basis F, the precisions W and the prior Λ, the normal matrix
/// is F W Fᵀ + Λ = Uᵀ U. The whitened functions Z = U⁻ᵀ F give the fit Zᵀ Z W y and its variance Σ Z².
/// </summary>
internal sealed class DisplacementField
{
    private readonly ReliefBasis basis;
    private readonly int terms;
    private readonly int width;

    // For each point: the share of the relief that the terms leave out, W, W y, the fit and its variance.
    private readonly double[] unexplained;
    private readonly double[] precisions;
    private readonly double[] evidence;
    private readonly double[] fitted;
    private readonly double[] variances;

    // Fᵀ, U and Z.
    private readonly double[] byPoint;
    private readonly Cholesky factor;
    private readonly double[] whitened;

    // Room to work in.
    private readonly double[] products;
    private readonly double[] normalRow;
    private readonly double[] zeros;

    private double reliefEnergy;
    private double reliefFreedom;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DisplacementField(ReliefBasis basis, int mostReliefTerms, AxisPrior prior)
    {
        int stride = basis.Stride;
        this.basis = basis;
        terms = ReliefBasis.PlaneTerms + Math.Min(mostReliefTerms, basis.Pivots.Count);
        width = Padded.Length(terms);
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
        variances = new double[stride];
        byPoint = new double[basis.Count * width];
        factor = new(terms);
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
            Padded.Multiply(basis[k], basis[k], products);
            Padded.AddScaled(unexplained, -1, products, unexplained);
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
    /// The relief that the last fit supports (MacKay's update), with the present one counted as one term.
    /// </summary>
    public double SupportedRelief => Math.Sqrt((reliefEnergy + Prior.Relief * Prior.Relief) / (reliefFreedom + 1));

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

        Span<double> projections = stackalloc double[width];
        Array.Clear(fitted);
        Array.Clear(variances);
        for (int k = 0; k < terms; k++)
        {
            var white = Whiten(k);
            projections[k] = Padded.Dot(white, evidence);
            Padded.AddScaled(fitted, projections[k], white, fitted);
            Padded.Multiply(white, white, products);
            Padded.AddScaled(variances, 1, products, variances);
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
    private Span<double> Whiten(int k)
    {
        int from = Padded.StartOfVector(k);
        var weighted = products.AsSpan(0, basis.Count);
        Padded.Multiply(basis[k], precisions, products);
        Padded.Eliminate(zeros.AsSpan(from), weighted, byPoint.AsSpan(from), width, -1, normalRow.AsSpan(from));
        normalRow[k] += 1 / (PriorOfTerm(k) * PriorOfTerm(k));

        factor.SetRow(k, normalRow);
        return factor.Whiten(k, basis[k], whitened);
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
            double leverage = precisions[i] * variances[i];
            double apart = 1 / double.MaxNative(Tolerances.Tiny, 1 - leverage);
            Predicted[i] = mean + (fitted[i] - variances[i] * evidence[i]) * apart;
            PredictedVariance[i] = variances[i] * apart + relief * double.MaxNative(0, unexplained[i]);
            freedom += leverage;
            total += fitted[i];
        }

        reliefFreedom = double.MaxNative(0, freedom - ReliefBasis.PlaneTerms);
        Middle = mean + total / basis.Count;
    }

    // Back-substitution turns the projections into the functions' weights, U⁻¹ Z W y.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureRelief(Span<double> projections)
    {
        factor.SolveUpper(projections);
        reliefEnergy = 0;
        foreach (double weight in projections[ReliefBasis.PlaneTerms..terms])
            reliefEnergy += weight * weight;
    }
}
