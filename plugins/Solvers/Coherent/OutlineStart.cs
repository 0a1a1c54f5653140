using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HotPot.Solvers.Exact;

namespace HotPot.Solvers.Coherent;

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
    private const double Stiffness = 2,
        Cooling = 0.5;

    public static Alignment Run(Silhouette source, Silhouette target, ReliefBasis basis, DisplacementPrior prior)
    {
        int count = source.Count;
        var alignment = new Alignment(source, target, basis, prior);
        Field along = alignment.Along,
            across = alignment.Across;
        double stretch = Math.Clamp((target.SpreadAlong + 1e-12) / (source.SpreadAlong + 1e-12), 0.2, 5);
        for (int i = 0; i < count; i++)
            along.Predicted[i] = (stretch - 1) * source.Along[i];
        double alongScale = 0.3 * target.Radius,
            acrossScale = 0.15 * target.Radius;
        across.Prior = across.Prior with { Slope = 0.05 * source.Radius, Relief = 0.05 * source.Radius };
        int[] partners = new int[count];
        double[] weights = new double[count];
        for (int step = 0; step < Steps; step++)
        {
            var pairs = Assignment.Solve(
                new Distances(source, target, along.Predicted, across.Predicted, alongScale, acrossScale)
            );
            partners.AsSpan().Fill(-1);
            foreach (var (i, j, cost, _) in pairs)
                (partners[i], weights[i]) = (j, Math.Max(0.02, 1 - cost));
            (along.Prior, across.Prior) = (
                along.Prior with
                {
                    Noise = Stiffness * alongScale,
                },
                across.Prior with
                {
                    Noise = Stiffness * acrossScale,
                }
            );
            alignment.Adopt(partners, weights);
            double Scale(Field field, double old) =>
                Math.Max(
                    Cooling * old,
                    1.48
                        * pairs
                            .Select(pair => Math.Abs(field.Observed[pair.Left] - field.Predicted[pair.Left]))
                            .Order()
                            .ElementAt(pairs.Length / 2)
                );
            (alongScale, acrossScale) = (Scale(along, alongScale), Scale(across, acrossScale));
        }

        (along.Prior, across.Prior) = (
            along.Prior with
            {
                Noise = alongScale,
            },
            across.Prior with
            {
                Noise = acrossScale,
            }
        );
        return alignment;
    }

    /// <summary>
    /// d² / (d² + c) between the moved source and the target, in standard deviations: quadratic nearby and bounded far
    /// away.
    /// </summary>
    private sealed class Distances(
        Silhouette source,
        Silhouette target,
        double[] alongShifts,
        double[] acrossShifts,
        double alongScale,
        double acrossScale
    ) : CostMatrix(source.Count, target.Count)
    {
        private const double Half = 30;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(IndexRange rows, IndexRange columns, Span<double> block)
        {
            double perU = 1 / (alongScale * alongScale),
                perV = 1 / (acrossScale * acrossScale);
            for (int i = rows.Start; i < rows.End; i++)
            {
                double u = source.Along[i] + alongShifts[i],
                    v = source.Across[i] + acrossShifts[i];
                Span<double> line = block.Slice((i - rows.Start) * columns.Count, columns.Count);
                Span<double> us = target.Along.AsSpan(columns.Start),
                    vs = target.Across.AsSpan(columns.Start);
                var lanes = Linear.Lanes(line);
                for (int k = 0; k < lanes.Length; k++)
                {
                    Vector512<double> du = Linear.Lanes(us)[k] - Vector512.Create(u);
                    Vector512<double> dv = Linear.Lanes(vs)[k] - Vector512.Create(v),
                        squared = du * du * perU + dv * dv * perV;
                    lanes[k] = squared / (squared + Vector512.Create(Half));
                }

                for (int j = 8 * lanes.Length; j < line.Length; j++)
                {
                    double du = us[j] - u,
                        dv = vs[j] - v,
                        squared = du * du * perU + dv * dv * perV;
                    line[j] = squared / (squared + Half);
                }
            }
        }
    }
}
