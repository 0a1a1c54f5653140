using System.Runtime.CompilerServices;
using HotPot.Solvers.Exact;

namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// The order in which a beam search takes the points, and the Cholesky factors U of their displacements' covariances in
/// that order. Row k of U is how a surprise of one standard deviation at step k moves each later prediction.
/// </summary>
internal sealed class Growth
{
    // How much the distance from the first point counts in the order, which keeps the patch compact.
    private const double Roundness = 0.2;

    /// <param name="points">The source points to use.</param>
    /// <param name="first">Which of them to grow from.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Growth(ReliefBasis basis, DisplacementPrior prior, int[] points, int first)
    {
        Order = NearestFirst(basis, points, first);
        Stride = Kernels.Padded(Steps);
        Along = new double[Steps * Stride];
        Across = new double[Steps * Stride];
        var along = new double[Stride];
        var across = new double[Stride];
        var scratch = new double[Stride];
        for (int k = 0; k < Steps; k++)
        {
            for (int later = k; later < Steps; later++)
            {
                double product = basis.Product(Order[k], Order[later]);
                double correlation = DisplacementPrior.Correlation(basis.Distance(Order[k], Order[later]));
                along[later] = prior.Along.Covariance(product, correlation);
                across[later] = prior.Across.Covariance(product, correlation);
            }

            FactorRow(Along, k, along, prior.Along.Noise, scratch);
            FactorRow(Across, k, across, prior.Across.Noise, scratch);
        }

        int last = Steps - 1;
        LastDoubt = new double[Steps];
        LastDoubt[last] = prior.Along.Noise;
        for (int k = last - 1; k >= 0; k--)
            LastDoubt[k] = double.Hypot(LastDoubt[k + 1], Along[(k + 1) * Stride + last]);
    }

    public int[] Order { get; }

    public int Steps => Order.Length;

    /// <summary>The distance between the rows of a factor.</summary>
    public int Stride { get; }

    public double[] Along { get; }

    public double[] Across { get; }

    /// <summary>The standard deviation along of the last point's displacement, after each step.</summary>
    public double[] LastDoubt { get; }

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
                double distance = basis.Distance(order[k], point) + Roundness * basis.Distance(order[0], point);
                distances[point] = double.MinNative(distances[point], distance);
                if (distances[point] < distances[order[next]])
                    next = later;
            }
        }

        return order;
    }

    // U[k, l] = (C[k, l] − Σ U[j, k] U[j, l]) / U[k, k], over j < k.
    private void FactorRow(double[] factor, int k, double[] covariances, double noise, double[] above)
    {
        covariances[k] += noise * noise;
        double pivot = covariances[k];
        for (int j = 0; j < k; j++)
        {
            above[j] = factor[j * Stride + k];
            pivot -= above[j] * above[j];
        }

        int from = Linear.StartOfVector(k);
        double deviation = Math.Sqrt(Math.Max(pivot, noise * noise));
        var row = factor.AsSpan(k * Stride, Stride);
        Linear.Eliminate(
            covariances.AsSpan(from),
            above.AsSpan(0, k),
            factor.AsSpan(from),
            Stride,
            1 / deviation,
            row[from..]
        );
        row[..k].Clear();
        row[k] = deviation;
    }
}
