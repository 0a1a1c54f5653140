namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// Functions over the source points, coarse to fine: 1, along, across, then the pivoted Cholesky factor of the relief's
/// correlation. Standard normal weights on the latter give the Gaussian process, up to a small variance left at each
/// point.
/// </summary>
internal sealed class ReliefBasis
{
    public const int PlaneTerms = 3;

    public ReliefBasis(SortedPoints source)
    {
        Count = source.Count;
        Stride = source.Along.Length;
        var tuning = Tuning.Search;
        int terms = Math.Min(Count, Math.Min(tuning.MostTerms, tuning.LeastTerms + Count / tuning.PointsEachTerm));
        Functions = new double[(PlaneTerms + terms) * Stride];
        for (int i = 0; i < Count; i++)
        {
            Functions[i] = 1;
            Functions[Stride + i] = source.Along[i] / source.Radius;
            Functions[2 * Stride + i] = source.Across[i] / source.Radius;
        }

        AddRelief(terms);
    }

    public int Count { get; }

    public int Stride { get; }

    public double[] Functions { get; }

    /// <summary>Points spread evenly over the object, each far from those before it.</summary>
    public List<int> Pivots { get; } = [];

    public Span<double> this[int function] => Functions.AsSpan(function * Stride, Stride);

    /// <summary>The product of two points' positions, in radii.</summary>
    public double Product(int i, int j) =>
        Functions[Stride + i] * Functions[Stride + j] + Functions[2 * Stride + i] * Functions[2 * Stride + j];

    /// <summary>In radii.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int i, int j)
    {
        double du = Functions[Stride + i] - Functions[Stride + j];
        double dv = Functions[2 * Stride + i] - Functions[2 * Stride + j];
        return Math.Sqrt(du * du + dv * dv);
    }

    // f(i) = (correlation(i, p) − Σ g(i) g(p)) / √variance(p), over the earlier functions g, at the point p that has
    // the most variance left.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRelief(int terms)
    {
        var variances = new double[Count];
        var correlations = new double[Stride];
        var atPivot = new double[terms];
        var earlier = Functions.AsSpan(PlaneTerms * Stride);
        variances.AsSpan().Fill(1);
        int pivot = 0;
        for (int rank = 0; rank < terms && variances[pivot] > Tolerances.Exact * Tolerances.Exact; rank++)
        {
            for (int i = 0; i < Count; i++)
                correlations[i] = DisplacementPrior.Correlation(Distance(i, pivot));
            for (int k = 0; k < rank; k++)
                atPivot[k] = earlier[k * Stride + pivot];
            var function = this[PlaneTerms + rank];
            Padded.Eliminate(
                correlations,
                atPivot.AsSpan(0, rank),
                earlier,
                Stride,
                1 / Math.Sqrt(variances[pivot]),
                function
            );
            Pivots.Add(pivot);

            for (int i = 0; i < Count; i++)
                variances[i] -= function[i] * function[i];
            for (int i = 0; i < Count; i++)
                pivot = variances[i] > variances[pivot] ? i : pivot;
        }
    }
}
