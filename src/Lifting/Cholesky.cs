using System.Numerics;
using System.Runtime.CompilerServices;

namespace HotPot.Lifting;

/// <summary>
/// A = L Lᵀ in place, for the small systems of every object, on which a general library spends its time on set-up.
/// </summary>
internal static class Cholesky
{
    /// <summary>Leaves L in the lower triangle of a positive definite matrix in row-major order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Factor(Span<double> matrix, int size)
    {
        for (int i = 0; i < size; i++)
        {
            var row = matrix.Slice(i * size, size);
            for (int j = 0; j < i; j++)
                row[j] = (row[j] - Dot(row[..j], matrix[(j * size)..])) / matrix[j * size + j];
            row[i] = Math.Sqrt(Math.Max(row[i] - Dot(row[..i], row), 1e-14 * row[i]));
        }
    }

    /// <summary>Replaces b by the x of L Lᵀ x = b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(ReadOnlySpan<double> factor, Span<double> values)
    {
        int size = values.Length;
        for (int i = 0; i < size; i++)
            values[i] = (values[i] - Dot(values[..i], factor[(i * size)..])) / factor[i * size + i];
        for (int i = size - 1; i >= 0; i--)
        {
            values[i] /= factor[i * size + i];
            for (int j = 0; j < i; j++)
                values[j] -= factor[i * size + j] * values[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> longer)
    {
        var sums = Vector<double>.Zero;
        int k = 0;
        for (; k + Vector<double>.Count <= first.Length; k += Vector<double>.Count)
            sums += new Vector<double>(first[k..]) * new Vector<double>(longer[k..]);
        double sum = Vector.Sum(sums);
        for (; k < first.Length; k++)
            sum += first[k] * longer[k];
        return sum;
    }
}
