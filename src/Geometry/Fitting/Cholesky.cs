namespace HotPot.Geometry.Fitting;

/// <summary>
/// A = Uᵀ U, made row by row, for the small systems of every object and every step of a search. There MathNet spends
/// most of its time on set-up. Rows are padded to whole vectors.
/// </summary>
internal sealed class Cholesky(int size)
{
    private readonly double[] upper = new double[size * Padded.Length(size)];
    private readonly double[] column = new double[size];

    /// <summary>The length of a row.</summary>
    public int Stride { get; } = Padded.Length(size);

    /// <summary>Row k of U.</summary>
    public Span<double> this[int k] => upper.AsSpan(k * Stride, Stride);

    /// <summary>
    /// Takes row k of A, from column k on: U[k, l] = (A[k, l] − Σ U[j, k] U[j, l]) / U[k, k], over j &lt; k. The rows
    /// before it must be set.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetRow(int k, Span<double> rowOfA)
    {
        double pivot = rowOfA[k];
        for (int j = 0; j < k; j++)
        {
            column[j] = upper[j * Stride + k];
            pivot -= column[j] * column[j];
        }

        double diagonal = Math.Sqrt(double.MaxNative(pivot, Tolerances.Singular * rowOfA[k]));
        int from = Padded.StartOfVector(k);
        var row = this[k];
        Padded.Eliminate(rowOfA[from..], column.AsSpan(0, k), upper.AsSpan(from), Stride, 1 / diagonal, row[from..]);
        row[..k].Clear();
        row[k] = diagonal;
    }

    /// <summary>Row k of Z = U⁻ᵀ F from that of F, just after <see cref="SetRow"/> of k.</summary>
    /// <param name="whitened">The rows of Z, each as long as that of F.</param>
    public Span<double> Whiten(int k, Span<double> rowOfF, Span<double> whitened)
    {
        var row = whitened.Slice(k * rowOfF.Length, rowOfF.Length);
        Padded.Eliminate(rowOfF, column.AsSpan(0, k), whitened, rowOfF.Length, 1 / this[k][k], row);
        return row;
    }

    /// <summary>Replaces b by the x of A x = b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> values)
    {
        for (int k = 0; k < size; k++)
        {
            var row = this[k];
            values[k] /= row[k];
            for (int later = k + 1; later < size; later++)
                values[later] -= row[later] * values[k];
        }

        SolveUpper(values);
    }

    /// <summary>Replaces b by the x of U x = b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveUpper(Span<double> values)
    {
        for (int k = size - 1; k >= 0; k--)
        {
            var row = this[k];
            double rest = values[k];
            for (int later = k + 1; later < size; later++)
                rest -= row[later] * values[later];
            values[k] = rest / row[k];
        }
    }

    /// <summary>A⁻¹, in row-major order.</summary>
    public double[] Inverse()
    {
        var inverse = new double[size * size];
        for (int k = 0; k < size; k++)
        {
            inverse[k * size + k] = 1;
            Solve(inverse.AsSpan(k * size, size));
        }

        return inverse;
    }
}
