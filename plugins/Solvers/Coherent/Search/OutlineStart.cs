using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HotPot.Solvers.Exact;

namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// A start for two objects with about the same points. There, exact transport alone carries outline onto outline and
/// crowd onto crowd, however large the noise. It is alternated with a fit whose noise shrinks to what the matches
/// leave.
/// </summary>
internal static class OutlineStart
{
    private const int Steps = 5;

    // The fit is told twice the noise that the matches show, since they were chosen to fit; and the noise at most
    // halves in a step.
    private const double Stiffness = 2;
    private const double Cooling = 0.5;

    // In radii: what is left between two outlines that were only centred and stretched, and how far one may bend
    // across.
    private const double FirstNoiseAlong = 0.3;
    private const double FirstNoiseAcross = 0.15;
    private const double BendAcross = 0.05;

    // A surface seen edge-on in one camera has no outline to go by.
    private const double MostStretch = 5;

    // The fit hears a little even of the worst pair.
    private const double LeastWeight = 0.02;

    public static Alignment Run(Silhouette source, Silhouette target, ReliefBasis basis, DisplacementPrior prior)
    {
        var alignment = new Alignment(source, target, basis, prior);
        var along = alignment.Along;
        var across = alignment.Across;
        double ratio = (target.Points.SpreadAlong + Linear.Tiny) / (source.Points.SpreadAlong + Linear.Tiny);
        double stretch = Math.Clamp(ratio, 1 / MostStretch, MostStretch);
        for (int i = 0; i < source.Count; i++)
            along.Predicted[i] = (stretch - 1) * source.Along[i];
        across.Prior = across.Prior with { Slope = BendAcross * source.Radius, Relief = BendAcross * source.Radius };

        double alongNoise = FirstNoiseAlong * target.Radius;
        double acrossNoise = FirstNoiseAcross * target.Radius;
        for (int step = 0; step < Steps; step++)
        {
            var pairs = Assignment.Solve(new Distances(source, target, alignment, alongNoise, acrossNoise));
            along.Prior = along.Prior with { Noise = Stiffness * alongNoise };
            across.Prior = across.Prior with { Noise = Stiffness * acrossNoise };
            Adopt(alignment, pairs, source.Count);
            alongNoise = Math.Max(Cooling * alongNoise, NoiseOf(along, pairs));
            acrossNoise = Math.Max(Cooling * acrossNoise, NoiseOf(across, pairs));
        }

        along.Prior = along.Prior with { Noise = alongNoise };
        across.Prior = across.Prior with { Noise = acrossNoise };
        return alignment;
    }

    private static void Adopt(Alignment alignment, Pair[] pairs, int count)
    {
        var partners = new int[count];
        var weights = new double[count];
        partners.AsSpan().Fill(-1);
        foreach (var (i, j, cost, _) in pairs)
        {
            partners[i] = j;
            weights[i] = Math.Max(LeastWeight, 1 - cost);
        }

        alignment.Adopt(partners, weights);
    }

    private static double NoiseOf(Field field, Pair[] pairs)
    {
        var misses = Array.ConvertAll(pairs, pair => Math.Abs(field.Observed[pair.Left] - field.Predicted[pair.Left]));
        return Robust.DeviationPerMedian * Robust.Median(misses);
    }

    /// <summary>
    /// d² / (d² + c) between the moved source and the target, in standard deviations: quadratic nearby and bounded far
    /// away.
    /// </summary>
    private sealed class Distances(
        Silhouette source,
        Silhouette target,
        Alignment alignment,
        double alongNoise,
        double acrossNoise
    ) : CostMatrix(source.Count, target.Count)
    {
        // c: a pair about five deviations apart costs half as much as any can.
        private const double Half = 30;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(IndexRange rows, IndexRange columns, Span<double> block)
        {
            double perU = 1 / (alongNoise * alongNoise);
            double perV = 1 / (acrossNoise * acrossNoise);
            var us = target.Along.AsSpan(columns.Start);
            var vs = target.Across.AsSpan(columns.Start);
            for (int i = rows.Start; i < rows.End; i++)
            {
                double u = source.Along[i] + alignment.Along.Predicted[i];
                double v = source.Across[i] + alignment.Across.Predicted[i];
                var line = block.Slice((i - rows.Start) * columns.Count, columns.Count);
                var lanes = Linear.Lanes(line);
                for (int k = 0; k < lanes.Length; k++)
                {
                    var du = Linear.Lanes(us)[k] - Vector512.Create(u);
                    var dv = Linear.Lanes(vs)[k] - Vector512.Create(v);
                    var squared = du * du * perU + dv * dv * perV;
                    lanes[k] = squared / (squared + Vector512.Create(Half));
                }

                for (int j = Linear.Width * lanes.Length; j < line.Length; j++)
                {
                    double du = us[j] - u;
                    double dv = vs[j] - v;
                    double squared = du * du * perU + dv * dv * perV;
                    line[j] = squared / (squared + Half);
                }
            }
        }
    }
}
