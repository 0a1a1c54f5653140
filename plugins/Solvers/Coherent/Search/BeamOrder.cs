namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// The order in which a beam search takes the points, and the Cholesky factors U of their displacements' covariances in
/// that order. Row k of U is how a surprise of one standard deviation at step k moves each later prediction.
/// </summary>
internal sealed class BeamOrder
{
    /// <param name="points">The source points to use.</param>
    /// <param name="first">Which of them to grow from.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BeamOrder(ReliefBasis basis, DisplacementPrior prior, int[] points, int first)
    {
        Order = NearestFirst(basis, points, first);
        Along = new(Steps);
        Across = new(Steps);
        var along = new double[Stride];
        var across = new double[Stride];

        for (int k = 0; k < Steps; k++)
        {
            for (int later = k; later < Steps; later++)
            {
                double product = basis.Product(Order[k], Order[later]);
                double correlation = DisplacementPrior.Correlation(basis.Distance(Order[k], Order[later]));
                along[later] = prior.Along.Covariance(product, correlation);
                across[later] = prior.Across.Covariance(product, correlation);
            }

            along[k] += prior.Along.Noise * prior.Along.Noise;
            across[k] += prior.Across.Noise * prior.Across.Noise;
            Along.SetRow(k, along);
            Across.SetRow(k, across);
        }

        int last = Steps - 1;
        LastDeviation = new double[Steps];
        LastDeviation[last] = prior.Along.Noise;
        for (int k = last - 1; k >= 0; k--)
            LastDeviation[k] = double.Hypot(LastDeviation[k + 1], Along[k + 1][last]);
    }

    public int[] Order { get; }

    public int Steps => Order.Length;

    /// <summary>The distance between the rows of a factor.</summary>
    public int Stride => Along.Stride;

    public Cholesky Along { get; }

    public Cholesky Across { get; }

    /// <summary>The standard deviation along of the last point's displacement, after each step.</summary>
    public double[] LastDeviation { get; }

    // Always on to the point nearest the patch, which is the best predicted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] NearestFirst(ReliefBasis basis, int[] points, int first)
    {
        int[] order = [.. points];
        var distances = new double[basis.Count];
        distances.AsSpan().Fill(double.PositiveInfinity);
        int next = first;
        for (int k = 0; k < order.Length; k++)
        {
            (order[k], order[next]) = (order[next], order[k]);
            next = k + 1;
            for (int later = k + 1; later < order.Length; later++)
            {
                int point = order[later];
                distances[point] = double.MinNative(distances[point], basis.Distance(order[k], point));
                if (distances[point] < distances[order[next]])
                    next = later;
            }
        }

        return order;
    }
}
