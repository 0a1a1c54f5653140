using System.Runtime.CompilerServices;

namespace HotPot.Solvers.Coherent;

/// <summary>
/// Functions over the source points, coarse to fine: 1, along, across, then the pivoted Cholesky factor of the relief's
/// correlation. Standard normal weights on the latter give the Gaussian process, up to a small variance left at each
/// point.
/// </summary>
internal sealed class ReliefBasis
{
    public const int PlaneTerms = 3;
    private const int MostReliefTerms = 133;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReliefBasis(Silhouette source)
    {
        int count = source.Count,
            most = Math.Min(count, Math.Min(MostReliefTerms, 20 + count / 4));
        (Count, Stride) = (count, source.Along.Length);
        Functions = new double[(PlaneTerms + most) * Stride];
        for (int i = 0; i < count; i++)
            (Functions[i], Functions[Stride + i], Functions[2 * Stride + i]) = (
                1,
                source.Along[i] / source.Radius,
                source.Across[i] / source.Radius
            );
        double[] left = new double[count],
            column = new double[Stride],
            factors = new double[most];
        left.AsSpan().Fill(1);
        for (int pivot = 0; Pivots.Count < most && left[pivot] > 1e-6; )
        {
            int rank = Pivots.Count;
            for (int i = 0; i < count; i++)
                column[i] = DisplacementPrior.Correlation(Distance(i, pivot));
            for (int k = 0; k < rank; k++)
                factors[k] = Functions[(PlaneTerms + k) * Stride + pivot];
            var function = this[PlaneTerms + rank];
            Linear.Eliminate(
                column,
                factors.AsSpan(0, rank),
                Functions.AsSpan(PlaneTerms * Stride),
                Stride,
                1 / Math.Sqrt(left[pivot]),
                function
            );
            Pivots.Add(pivot);
            for (int i = 0; i < count; i++)
                left[i] -= function[i] * function[i];
            for (int i = 0; i < count; i++)
                pivot = left[i] > left[pivot] ? i : pivot;
        }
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
        double du = Functions[Stride + i] - Functions[Stride + j],
            dv = Functions[2 * Stride + i] - Functions[2 * Stride + j];
        return Math.Sqrt(du * du + dv * dv);
    }
}
