using System.Runtime.Intrinsics;
using HotPot.Geometry.Transport;

namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// A start for two objects with about the same points. There, exact transport alone carries outline onto outline and
/// cluster onto cluster, however large the noise. It is alternated with a fit whose noise shrinks to what the matches
/// leave.
/// </summary>
internal static class OutlineStart
{
    public static Alignment Run(SortedPoints source, SortedPoints target, ReliefBasis basis, DisplacementPrior prior)
    {
        var alignment = new Alignment(source, target, basis, prior);
        var along = alignment.Along;
        var across = alignment.Across;
        var tuning = Tuning.Search;
        across.Prior = across.Prior with
        {
            Slope = tuning.OutlineBend * source.Radius,
            Relief = tuning.OutlineBend * source.Radius,
        };

        // Outlines that are only centred are as far apart as their centres may be.
        double alongNoise = tuning.Shift * target.Radius;
        double acrossNoise = alongNoise / 2;
        for (int step = 0; step < Tuning.Common.Rounds; step++)
        {
            var pairs = Assignment.Solve(new Distances(source, target, alignment, alongNoise, acrossNoise));
            along.Prior = along.Prior with { Noise = tuning.OutlineStiffness * alongNoise };
            across.Prior = across.Prior with { Noise = tuning.OutlineStiffness * acrossNoise };
            int[] partners = [.. Enumerable.Repeat(Group.Unseen, source.Count)];
            foreach (var pair in pairs)
                partners[pair.Left] = pair.Right;
            alignment.Adopt(partners);
            alongNoise = Math.Max(Tolerances.Exact * source.Radius, NoiseOf(along, pairs));
            acrossNoise = Math.Max(Tolerances.Exact * source.Radius, NoiseOf(across, pairs));
        }

        along.Prior = along.Prior with { Noise = alongNoise };
        across.Prior = across.Prior with { Noise = acrossNoise };
        return alignment;
    }

    private static double NoiseOf(DisplacementField field, Pair[] pairs) =>
        Robust.Deviation(pairs.Select(pair => field.Observed[pair.Left] - field.Predicted[pair.Left]));

    /// <summary>
    /// d² / (d² + c) between the moved source and the target, in standard deviations: quadratic nearby and bounded far
    /// away.
    /// </summary>
    private sealed class Distances(
        SortedPoints source,
        SortedPoints target,
        Alignment alignment,
        double alongNoise,
        double acrossNoise
    ) : CostMatrix(source.Count, target.Count)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(IndexRange rows, IndexRange columns, Span<double> block)
        {
            // c: a pair at the gate on both axes costs half as much as any can.
            double saturation = 2 * Tuning.Common.Gate * Tuning.Common.Gate;
            double perU = 1 / (alongNoise * alongNoise);
            double perV = 1 / (acrossNoise * acrossNoise);
            var us = target.Along.AsSpan(columns.Start);
            var vs = target.Across.AsSpan(columns.Start);
            for (int i = rows.Start; i < rows.End; i++)
            {
                double u = source.Along[i] + alignment.Along.Predicted[i];
                double v = source.Across[i] + alignment.Across.Predicted[i];
                var line = block.Slice((i - rows.Start) * columns.Count, columns.Count);
                var lanes = Padded.Lanes(line);
                for (int k = 0; k < lanes.Length; k++)
                {
                    var du = Padded.Lanes(us)[k] - Vector512.Create(u);
                    var dv = Padded.Lanes(vs)[k] - Vector512.Create(v);
                    var squared = du * du * perU + dv * dv * perV;
                    lanes[k] = squared / (squared + Vector512.Create(saturation));
                }

                for (int j = Padded.Width * lanes.Length; j < line.Length; j++)
                {
                    double du = us[j] - u;
                    double dv = vs[j] - v;
                    double squared = du * du * perU + dv * dv * perV;
                    line[j] = squared / (squared + saturation);
                }
            }
        }
    }
}
