using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using HotPot.Costs;
using HotPot.Geometry.Vectors;

namespace HotPot.Benchmarks;

/// <summary>
/// The time for each entry of the cost kernels, a row at a time as the solvers ask, and of loops that do nothing but
/// saturate one unit of the core.
/// </summary>
public class CostBenchmarks
{
    private const int Points = 472;
    private const int Entries = Points * Points;
    private const int Chains = 12;

    private readonly double[] line = new double[Points];
    private readonly double[] values = [.. Enumerable.Range(0, Points).Select(k => 1.1 + k / 7.0)];
    private readonly CostMatrix ray = Clouds.Costs(new RayCost(), Points);
    private readonly CostMatrix epipolar = Clouds.Costs(new EpipolarCost(), Points);
    private readonly CostMatrix regularized = Clouds.Costs(
        new RegularizedRayCost(),
        Points,
        KeyValuePair.Create("depth", "1400:1600")
    );

    [Benchmark(OperationsPerInvoke = Entries)]
    public void Ray() => Fill(ray);

    [Benchmark(OperationsPerInvoke = Entries)]
    public void RegularizedRay() => Fill(regularized);

    [Benchmark(OperationsPerInvoke = Entries)]
    public void Epipolar() => Fill(epipolar);

    /// <summary>For one addition or multiplication.</summary>
    [Benchmark(OperationsPerInvoke = Entries * Chains)]
    public double LimitOfArithmetic() =>
        Vector512.IsHardwareAccelerated ? Arithmetic<Wide512>(values[0]) : Arithmetic<WidePortable>(values[0]);

    [Benchmark(OperationsPerInvoke = Entries)]
    public void LimitOfStoring() => Divide(0);

    [Benchmark(OperationsPerInvoke = Entries)]
    public void LimitOfRootAndDivision() => Divide(1);

    [Benchmark(OperationsPerInvoke = Entries)]
    public void LimitOfRootAndTwoDivisions() => Divide(2);

    // Independent chains, enough to keep the adders and the multipliers full.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Arithmetic<T>(double seed)
        where T : struct, IWide<T>
    {
        T step = 1 + seed * 1e-12;
        T a = seed;
        T b = seed + 1;
        T c = seed + 2;
        T d = seed + 3;
        T e = seed + 4;
        T f = seed + 5;
        T g = a;
        T h = b;
        T i = c;
        T j = d;
        T k = e;
        T l = f;
        for (int round = 0; round < Entries / T.Count; round++)
        {
            a *= step;
            b *= step;
            c *= step;
            d *= step;
            e *= step;
            f *= step;
            g += step;
            h += step;
            i += step;
            j += step;
            k += step;
            l += step;
        }
        return (a + b + c + d + e + f + g + h + i + j + k + l).Least();
    }

    private void Fill(CostMatrix costs)
    {
        for (int row = 0; row < Points; row++)
            costs.Fill(new(row, 1), new(0, Points), line);
    }

    private void Divide(int divisions)
    {
        if (Vector512.IsHardwareAccelerated)
            Divide<Wide512>(values, line, divisions);
        else
            Divide<WidePortable>(values, line, divisions);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Divide<T>(ReadOnlySpan<double> from, Span<double> to, int divisions)
        where T : struct, IWide<T>
    {
        for (int row = 0; row < Points; row++)
        {
            for (int k = 0; k < Points; k += T.Count)
            {
                var value = T.Load(from, k);
                (
                    divisions == 0 ? value
                    : divisions == 1 ? 3 / T.Sqrt(value)
                    : 3 / T.Sqrt(value) + 5 / value
                ).Store(to, k);
            }
        }
    }
}
