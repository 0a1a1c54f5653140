using System.Runtime.Intrinsics;

namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// An object's points sorted by across and padded to whole vectors, so that those near a plane are found at once.
/// </summary>
internal sealed class SortedPoints
{
    private readonly int[] firstInBin;
    private readonly double binsPerAngle;
    private double spacing;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SortedPoints(MappedPoints points)
    {
        Points = points;
        Count = points.Count;
        Indices = [.. Enumerable.Range(0, Count)];
        Along = new double[Padded.Length(Count)];
        Across = new double[Along.Length];
        points.Across.CopyTo(Across, 0);
        Array.Sort(Across, Indices, 0, Count);
        for (int k = 0; k < Count; k++)
            Along[k] = points.Along[Indices[k]];

        binsPerAngle = Count / (points.Highest - points.Lowest + Tolerances.Tiny);
        firstInBin = new int[Count + 1];
        for (int k = 0; k < Count; k++)
            firstInBin[BinOf(Across[k]) + 1]++;
        for (int bin = 0; bin < Count; bin++)
            firstInBin[bin + 1] += firstInBin[bin];
    }

    public MappedPoints Points { get; }

    public int Count { get; }

    /// <summary>Each point's index in its object.</summary>
    public int[] Indices { get; }

    public double[] Along { get; }

    public double[] Across { get; }

    public double Radius => Points.Radius;

    /// <summary>
    /// At each point, 1 over a smooth estimate of the probability density of this object's points; 0 in the padding.
    /// </summary>
    public double[] InverseDensities => field ??= EstimateInverseDensities();

    public double TypicalInverseDensity => InverseDensities[Count / 2];

    /// <summary>The typical distance from a point to its nearest neighbour.</summary>
    public double Spacing
    {
        get
        {
            if (spacing == 0)
                spacing = MedianSpacing();
            return spacing;
        }
    }

    /// <summary>The vectors that hold every point with an across in the range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) BlocksBetween(double low, double high) =>
        (firstInBin[BinOf(low)] / Padded.Width, Padded.VectorsFor(firstInBin[BinOf(high) + 1]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BinOf(double across)
    {
        double place = (across - Across[0]) * binsPerAngle;
        return double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative(place, 0), Count - 1));
    }

    // The mean of a heavy-tailed kernel, 1 / (π w² (1 + d² / w²)²), about some of the points.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] EstimateInverseDensities()
    {
        double inverse = 1 / (Tuning.Search.KernelWidthSquared * Radius * Radius);
        int samples = Math.Min(Count, Tuning.Common.PointsSampled);
        var peak = Vector512.Create(inverse / (Math.PI * samples));
        var density = new double[Along.Length];
        var sums = Padded.Lanes(density);
        var us = Padded.Lanes(Along);
        var vs = Padded.Lanes(Across);
        for (int sample = 0; sample < samples; sample++)
        {
            int from = Sampled(sample, samples);
            for (int k = 0; k < sums.Length; k++)
            {
                var du = us[k] - Vector512.Create(Along[from]);
                var dv = vs[k] - Vector512.Create(Across[from]);
                var fall = Vector512<double>.One + (du * du + dv * dv) * inverse;
                sums[k] += peak / (fall * fall);
            }
        }

        for (int k = 0; k < density.Length; k++)
            density[k] = k < Count ? 1 / density[k] : 0;
        return density;
    }

    private int Sampled(int sample, int samples) => (int)((sample + 0.5) * Count / samples);

    private double MedianSpacing()
    {
        var squares = new double[Math.Min(Count, Tuning.Common.PointsSampled)];
        for (int sample = 0; sample < squares.Length; sample++)
            squares[sample] = SquaredDistanceToNearest(Sampled(sample, squares.Length));
        return Math.Max(Math.Sqrt(Robust.MedianInPlace(squares)), Tolerances.Exact * Radius);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SquaredDistanceToNearest(int point)
    {
        double least = Radius * Radius;
        for (int step = -1; step <= 1; step += 2)
        {
            for (int other = point + step; (uint)other < Count; other += step)
            {
                double du = Along[other] - Along[point];
                double dv = Across[other] - Across[point];
                if (dv * dv >= least)
                    break;
                least = Math.Min(least, du * du + dv * dv);
            }
        }

        return least;
    }
}
