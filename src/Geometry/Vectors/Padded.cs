using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace HotPot.Geometry.Vectors;

/// <summary>
/// The dense algebra inside hot loops, on spans padded to whole vectors. It always works in
/// eight lanes, which the runtime splits where they are not native, so sums have one order on every machine.
/// </summary>
internal static class Padded
{
    public const int Width = 8;

    public static int VectorsFor(int count) => (count + Width - 1) / Width;

    /// <summary>The least whole number of vectors' length that holds so many values.</summary>
    public static int Length(int count) => Width * VectorsFor(count);

    public static int StartOfVector(int index) => index & ~(Width - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector512<double>> Lanes(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector512<double>>(values);

    /// <summary>A bit for each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong LanesAbove(Vector512<double> values, double least) =>
        Vector512.GreaterThan(values, Vector512.Create(least)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(Span<double> a, Span<double> b)
    {
        var x = Lanes(a);
        var y = Lanes(b);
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
        var x = Lanes(start);
        var y = Lanes(step);
        var z = Lanes(result);
        for (int k = 0; k < z.Length; k++)
            z[k] = x[k] + factor * y[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(Span<double> a, Span<double> b, Span<double> result)
    {
        var x = Lanes(a);
        var y = Lanes(b);
        var z = Lanes(result);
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
        var x = Lanes(start);
        var z = Lanes(result);
        int step = stride / Width;

        // The slice checks the bounds once, for the unchecked reads below.
        int read = factors.IsEmpty ? 0 : (factors.Length - 1) * step + z.Length;
        ref var first = ref MemoryMarshal.GetReference(Lanes(rows)[..read]);

        // Three vectors at a time hide the latency of the sums.
        int j = 0;
        for (; j + 3 <= z.Length; j += 3)
        {
            var a = x[j];
            var b = x[j + 1];
            var c = x[j + 2];
            nint at = j;
            foreach (double factor in factors)
            {
                a -= factor * Unsafe.Add(ref first, at);
                b -= factor * Unsafe.Add(ref first, at + 1);
                c -= factor * Unsafe.Add(ref first, at + 2);
                at += step;
            }

            z[j] = a * scale;
            z[j + 1] = b * scale;
            z[j + 2] = c * scale;
        }

        for (; j < z.Length; j++)
        {
            var a = x[j];
            nint at = j;
            foreach (double factor in factors)
            {
                a -= factor * Unsafe.Add(ref first, at);
                at += step;
            }

            z[j] = a * scale;
        }
    }
}
