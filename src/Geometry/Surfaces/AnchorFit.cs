using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace HotPot.Geometry.Surfaces;

/// <summary>Puts each sparse landmark between the dense ones that are likeliest to be it.</summary>
internal static class AnchorFit
{
    // A weight that differs by 1 from its probability costs as much as missing by this in every observation. It is also
    // the noise of a single observation, which cannot show its own.
    private static double Mismatch => SurfaceTuning.Default.UsualMismatch;

    /// <param name="partners">For each sparse landmark, the probability of each dense one.</param>
    public static Anchor[] Of(IReadOnlyList<SurfaceSample> samples, Id[] sparseIds, Func<int, double[]> partners)
    {
        Anchor[] anchors = [.. sparseIds.Select((id, k) => Fit(samples, k, id, partners(k)))];

        // A landmark that happens to fit well must not outweigh the others.
        double shared = anchors.Select(anchor => anchor.Noise.Squared / 4).Median();
        EpipolarPoint Tempered(EpipolarPoint noise) =>
            new(Math.Sqrt(noise.Along * noise.Along + shared), Math.Sqrt(noise.Across * noise.Across + shared));
        return Array.ConvertAll(anchors, anchor => anchor with { Noise = Tempered(anchor.Noise) });
    }

    // Minimises mean |seen − Σ w place|² + mismatch² |w − probabilities|², with Σ w = 1.
    private static Anchor Fit(IReadOnlyList<SurfaceSample> samples, int sparse, Id id, double[] probabilities)
    {
        int count = SurfaceTuning.Default.AnchorNeighbours;
        var likeliestFirst = Enumerable.Range(0, probabilities.Length).OrderByDescending(j => probabilities[j]);
        int[] points = [.. likeliestFirst.Take(count)];
        var first = Vector<double>.Build.Dense(count, j => probabilities[points[j]] + double.Epsilon).Normalize(1);
        var seen = samples.Where(sample => sample.Seen[sparse] is not null).ToList();

        // With Σ w = 1, the residual is Σ w (image − seen).
        var offsets = seen.ConvertAll(sample =>
            Array.ConvertAll(points, j => sample.ImageOf(j) - sample.Seen[sparse]!.Value)
        );
        var along = Matrix<double>.Build.Dense(seen.Count, count, (t, j) => offsets[t][j].Along);
        var across = Matrix<double>.Build.Dense(seen.Count, count, (t, j) => offsets[t][j].Across);
        var scatter =
            (along.TransposeThisAndMultiply(along) + across.TransposeThisAndMultiply(across))
            / (seen.Count * Mismatch * Mismatch);
        var factor = (scatter + Matrix<double>.Build.DenseIdentity(count)).Cholesky();
        var free = factor.Solve(first);
        var even = factor.Solve(Vector<double>.Build.Dense(count, 1));
        var weights = free + (1 - free.Sum()) / even.Sum() * even;

        double NoiseOf(Matrix<double> axis) =>
            Math.Sqrt((Math.Pow((axis * weights).L2Norm(), 2) + Mismatch * Mismatch / seen.Count) / seen.Count);
        Id[] among = Array.ConvertAll(points, j => samples[0].Lifted.Points.Span[j].Id);
        return new(id, among, weights.ToArray(), probabilities[points[0]], new(NoiseOf(along), NoiseOf(across)));
    }
}
