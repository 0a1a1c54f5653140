using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace HotPot.Solvers.Coherent;

/// <summary>
/// The small dense algebra inside the coherent solver's loops, on spans padded to whole vectors. It always works in
/// eight lanes, which the runtime splits where they are not native, so sums have one order on every machine.
/// </summary>
internal static class Linear
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector512<double>> Lanes(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector512<double>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(Span<double> a, Span<double> b)
    {
        Span<Vector512<double>> x = Lanes(a),
            y = Lanes(b);
        var sum = Vector512<double>.Zero;
        for (int k = 0; k < x.Length; k++)
            sum += x[k] * y[k];
        var four = sum.GetLower() + sum.GetUpper();
        var two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }

    /// <summary>result = start + factor · step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> start, double factor, Span<double> step, Span<double> result)
    {
        Span<Vector512<double>> x = Lanes(start),
            y = Lanes(step),
            z = Lanes(result);
        for (int k = 0; k < z.Length; k++)
            z[k] = x[k] + factor * y[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(Span<double> a, Span<double> b, Span<double> result)
    {
        Span<Vector512<double>> x = Lanes(a),
            y = Lanes(b),
            z = Lanes(result);
        for (int k = 0; k < z.Length; k++)
            z[k] = x[k] * y[k];
    }

    /// <summary>
    /// result = (start − Σ factors[k] · row k) · scale, with the rows <paramref name="stride"/> apart. One step of any
    /// Cholesky.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Eliminate(
        Span<double> start,
        ReadOnlySpan<double> factors,
        Span<double> rows,
        int stride,
        double scale,
        Span<double> result
    )
    {
        Span<Vector512<double>> x = Lanes(start),
            z = Lanes(result);
        int step = stride / 8,
            j = 0;
        ref var first = ref MemoryMarshal.GetReference(
            Lanes(rows)[..(factors.IsEmpty ? 0 : (factors.Length - 1) * step + z.Length)]
        );
        for (; j + 3 <= z.Length; j += 3)
        {
            Vector512<double> a = x[j],
                b = x[j + 1],
                c = x[j + 2];
            nint at = j;
            foreach (double factor in factors)
            {
                a -= factor * Unsafe.Add(ref first, at);
                b -= factor * Unsafe.Add(ref first, at + 1);
                c -= factor * Unsafe.Add(ref first, at + 2);
                at += step;
            }

            (z[j], z[j + 1], z[j + 2]) = (a * scale, b * scale, c * scale);
        }

        for (; j < z.Length; j++)
        {
            var a = x[j];
            nint at = j;
            foreach (double factor in factors)
                (a, at) = (a - factor * Unsafe.Add(ref first, at), at + step);
            z[j] = a * scale;
        }
    }
}
