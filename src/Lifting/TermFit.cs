using System.Runtime.CompilerServices;

namespace HotPot.Lifting;

/// <summary>A point of the other image that is a weighted mean of an object's landmarks.</summary>
/// <param name="Noise">The standard deviations of where it is seen.</param>
internal readonly record struct Tie(int[] Points, double[] Weights, Spot Seen, Spot Noise);

/// <summary>The terms that bring an object's landmarks to where they are seen, and their covariance.</summary>
internal sealed record TermFit(double[] Values, double[] Covariance)
{
    private const int Rounds = 3;

    // Student's degrees of freedom for a tie's residual.
    private const double Freedom = 6;

    /// <summary>Minimises Σ ρ(residual / noise) + Σ ((term − mean) / deviation)² by Gauss and Newton.</summary>
    /// <param name="weight">How much each tie counts, where they share their errors.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TermFit Of(LiftedObject lifted, IReadOnlyList<Tie> ties, Belief prior, double weight = 1)
    {
        double[] values = [.. prior.Means];
        var normal = new double[Terms.Count * Terms.Count];
        Span<Spot> slopes = stackalloc Spot[Terms.Count];
        for (int round = 0; round < Rounds; round++)
        {
            Array.Clear(normal);
            var gradient = new double[Terms.Count];
            for (int term = 0; term < Terms.Count; term++)
            {
                double precision = 1 / (prior.Deviations[term] * prior.Deviations[term]);
                normal[term * Terms.Count + term] = precision;
                gradient[term] = precision * (prior.Means[term] - values[term]);
            }

            // The first round starts too far off to tell strays.
            foreach (var tie in ties)
                Add(tie, Miss(lifted, tie, values, slopes), slopes, weight, isRobust: round > 0, normal, gradient);
            Cholesky.Factor(normal, Terms.Count);
            Cholesky.Solve(normal, gradient);
            for (int term = 0; term < Terms.Count; term++)
                values[term] += gradient[term];
        }

        var covariance = new double[normal.Length];
        for (int term = 0; term < Terms.Count; term++)
        {
            covariance[term * Terms.Count + term] = 1;
            Cholesky.Solve(normal, covariance.AsSpan(term * Terms.Count, Terms.Count));
        }

        return new(values, covariance);
    }

    /// <summary>From where the terms put a tie to where it is seen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Spot Miss(LiftedObject lifted, in Tie tie, double[] terms, Span<Spot> slopes)
    {
        slopes.Clear();
        var miss = tie.Seen;
        for (int k = 0; k < tie.Points.Length; k++)
            miss -= tie.Weights[k] * lifted.Linearise(tie.Points[k], terms, tie.Weights[k], slopes);
        return miss;
    }

    /// <summary>The expected squared error of a spot with these slopes: trace(J Σ Jᵀ).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Doubt(ReadOnlySpan<Spot> slopes, double[] covariance)
    {
        double sum = 0;
        for (int i = 0; i < Terms.Count; i++)
        {
            var row = 0.5 * covariance[i * Terms.Count + i] * slopes[i];
            for (int j = 0; j < i; j++)
                row += covariance[i * Terms.Count + j] * slopes[j];
            sum += 2 * (row.Along * slopes[i].Along + row.Across * slopes[i].Across);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(
        in Tie tie,
        Spot miss,
        Span<Spot> slopes,
        double weight,
        bool isRobust,
        double[] normal,
        double[] gradient
    )
    {
        double along = 1 / (tie.Noise.Along * tie.Noise.Along);
        double across = 1 / (tie.Noise.Across * tie.Noise.Across);
        double squared = along * miss.Along * miss.Along + across * miss.Across * miss.Across;
        if (!double.IsFinite(squared))
            return;
        double trust = isRobust ? weight * (Freedom + 2) / (Freedom + squared) : weight;
        for (int i = 0; i < Terms.Count; i++)
        {
            double u = trust * along * slopes[i].Along;
            double v = trust * across * slopes[i].Across;
            gradient[i] += u * miss.Along + v * miss.Across;
            for (int j = 0; j <= i; j++)
                normal[i * Terms.Count + j] += u * slopes[j].Along + v * slopes[j].Across;
        }
    }
}
