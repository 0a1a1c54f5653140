using System.Numerics;

namespace HotPot.Geometry.Fitting;

/// <summary>
/// A least-squares problem at one point: its cost Σ ρ(|r|²), its normal matrix Jᵀ W J, and Jᵀ W r, which is half the
/// cost's gradient.
/// </summary>
/// <param name="needsJacobian">False where only the cost is wanted.</param>
internal sealed class NormalEquations(int size, bool needsJacobian = true)
{
    // The upper triangle, by rows.
    private readonly double[] matrix = new double[size * size];

    public bool NeedsJacobian => needsJacobian;

    public double Cost { get; private set; }

    public double[] Gradient { get; } = new double[size];

    /// <summary>
    /// Adds the cost of a squared residual, and returns the weight that its rows of the Jacobian get.
    /// </summary>
    /// <param name="share">How much it counts, where residuals share their errors.</param>
    public double AddLoss<TLoss>(TLoss loss, double squared, double share = 1)
        where TLoss : ILoss
    {
        Cost += share * loss.Cost(squared);
        return share * loss.Weight(squared);
    }

    /// <summary>A normal prior on one unknown, which lies so far from its mean.</summary>
    public void AddPrior(int unknown, double offset, double deviation)
    {
        double precision = 1 / (deviation * deviation);
        Cost += precision * offset * offset;
        Gradient[unknown] += precision * offset;
        matrix[unknown * size + unknown] += precision;
    }

    /// <summary>One residual with its row of the Jacobian.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRow(ReadOnlySpan<double> jacobian, double residual, double weight) =>
        AddRowAt(first: 0, jacobian[..size], residual, weight);

    /// <summary>One residual that depends on some consecutive unknowns only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRowAt(int first, ReadOnlySpan<double> jacobian, double residual, double weight)
    {
        for (int i = 0; i < jacobian.Length; i++)
        {
            double weighted = weight * jacobian[i];
            Gradient[first + i] += weighted * residual;
            if (weighted == 0)
                continue;
            var row = matrix.AsSpan((first + i) * size + first, jacobian.Length);
            int j = i;
            for (; j <= row.Length - Vector<double>.Count; j += Vector<double>.Count)
                (new Vector<double>(row[j..]) + weighted * new Vector<double>(jacobian[j..])).CopyTo(row[j..]);
            for (; j < row.Length; j++)
                row[j] += weighted * jacobian[j];
        }
    }

    /// <summary>Three residuals that depend on three consecutive unknowns only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddBlock(int first, in Mat3 jacobian, Vec3 residual, double weight)
    {
        var (x, y, z) = jacobian.Transposed();
        ReadOnlySpan<Vec3> columns = [x, y, z];
        for (int i = 0; i < columns.Length; i++)
        {
            Gradient[first + i] += weight * columns[i].Dot(residual);
            for (int j = i; j < columns.Length; j++)
                matrix[(first + i) * size + first + j] += weight * columns[i].Dot(columns[j]);
        }
    }

    /// <summary>Of the normal matrix with its diagonal times 1 + damping.</summary>
    public Cholesky Factor(double damping)
    {
        var cholesky = new Cholesky(size);
        var row = new double[cholesky.Stride];
        for (int k = 0; k < size; k++)
        {
            matrix.AsSpan(k * size, size).CopyTo(row);
            row[k] *= 1 + damping;
            cholesky.SetRow(k, row);
        }

        return cholesky;
    }
}
