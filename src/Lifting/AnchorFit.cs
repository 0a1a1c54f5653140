using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace HotPot.Lifting;

/// <summary>Puts each sparse landmark between the dense ones that are likeliest to be it.</summary>
internal static class AnchorFit
{
    private const int Neighbours = 6;

    // In spans: weights that differ by 1 from the probabilities cost as much as missing by this in every sighting.
    private const double Stiffness = 0.03;

    // In spans, for exact data; and what one sighting, which cannot show its noise, is taken to have.
    private const double LeastNoise = 1e-3;
    private const double UsualNoise = 0.05;

    /// <param name="partners">For each sparse landmark, the probability of each dense one.</param>
    public static Anchor[] Of(IReadOnlyList<Trial> trials, Id[] sparseIds, Func<int, double[]> partners)
    {
        Anchor[] anchors = [.. sparseIds.Select((id, k) => Fit(trials, k, id, partners(k)))];

        // A landmark that happens to fit well must not outweigh the others.
        double shared = anchors.Select(anchor => anchor.Noise.Squared / 4).Median();
        Spot Tempered(Spot noise) =>
            new(Math.Sqrt(noise.Along * noise.Along + shared), Math.Sqrt(noise.Across * noise.Across + shared));
        return Array.ConvertAll(anchors, anchor => anchor with { Noise = Tempered(anchor.Noise) });
    }

    // Minimises mean |seen − Σ w spot|² + stiffness² |w − probabilities|², with Σ w = 1.
    private static Anchor Fit(IReadOnlyList<Trial> trials, int sparse, Id id, double[] probabilities)
    {
        int[] points =
        [
            .. Enumerable.Range(0, probabilities.Length).OrderByDescending(j => probabilities[j]).Take(Neighbours),
        ];
        var first = Vector<double>.Build.Dense(Neighbours, j => probabilities[points[j]] + double.Epsilon).Normalize(1);
        var seen = trials.Where(trial => trial.Seen[sparse] is not null).ToList();

        // With Σ w = 1, the residual is Σ w (spot − seen).
        var offsets = seen.ConvertAll(trial =>
            Array.ConvertAll(points, j => trial.SpotOf(j) - trial.Seen[sparse]!.Value)
        );
        var along = Matrix<double>.Build.Dense(seen.Count, Neighbours, (t, j) => offsets[t][j].Along);
        var across = Matrix<double>.Build.Dense(seen.Count, Neighbours, (t, j) => offsets[t][j].Across);
        var scatter =
            (along.TransposeThisAndMultiply(along) + across.TransposeThisAndMultiply(across))
            / (seen.Count * Stiffness * Stiffness);
        var factor = (scatter + Matrix<double>.Build.DenseIdentity(Neighbours)).Cholesky();
        var free = factor.Solve(first);
        var even = factor.Solve(Vector<double>.Build.Dense(Neighbours, 1));
        var weights = free + (1 - free.Sum()) / even.Sum() * even;

        double NoiseOf(Matrix<double> axis) =>
            Math.Sqrt((Math.Pow((axis * weights).L2Norm(), 2) + UsualNoise * UsualNoise / seen.Count) / seen.Count)
            + LeastNoise;
        Id[] among = Array.ConvertAll(points, j => trials[0].Lifted.Points.Span[j].Id);
        return new(id, among, weights.ToArray(), probabilities[points[0]], new(NoiseOf(along), NoiseOf(across)));
    }
}
