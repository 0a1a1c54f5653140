namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// One step of expectation propagation: an alignment's soft matches become Gaussian observations of a field, and new
/// estimates of its noise, relief and roughness.
/// </summary>
internal sealed class DisplacementUpdate(
    Alignment alignment,
    SortedPoints source,
    DisplacementPrior start,
    Neighbourhoods neighbourhoods
)
{
    private readonly double[] shownRoughness = new double[source.Count];

    // A point's likelihood, a mixture over its candidates, is replaced by the Gaussian with the same slope and
    // curvature at the prediction. With residuals r, weights w, probabilities p and variance V: slope = Σ p w r / V,
    // and curvature = (Σ p w − (Σ p w² r² − (Σ p w r)²) / V) / V.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(DisplacementField field, double damping, double visible)
    {
        bool isAlong = field == alignment.Along;
        var candidates = alignment.Candidates;
        var tuning = Tuning.Search;
        double foldShare = Math.Max(0, (visible - tuning.VisibleShare) / (1 - tuning.VisibleShare));
        double seen = 0;
        double expected = 0;
        for (int i = 0; i < source.Count; i++)
        {
            double noise = field.NoiseVariance(i);
            double variance = field.PredictedVariance[i] + noise;
            double precision = 1 / variance;
            var (mass, gradient, squaredGradient, energy) = MomentsOf(candidates.Of(i), precision, isAlong);
            double curvature = Math.Max(
                mass - (squaredGradient - gradient * gradient) * precision,
                tuning.LeastCurvature * mass
            );
            double fresh =
                mass > Tolerances.Tiny
                    ? damping / Math.Max(noise, variance / curvature - field.PredictedVariance[i])
                    : 0;
            double old = (1 - damping) / field.ObservedVariance[i];
            if (fresh > 0)
                field.Observed[i] =
                    (fresh * (field.Predicted[i] + gradient / curvature) + old * field.Observed[i]) / (fresh + old);
            field.ObservedVariance[i] = 1 / (fresh + old);

            double unmatched = candidates.Unmatched[i];
            seen += noise * energy * precision * precision;
            expected += noise * (1 - unmatched) * precision;
            shownRoughness[i] =
                field.Roughness[i] * energy * precision + unmatched * tuning.FoldRoughness * foldShare + unmatched;
        }

        // One point that is as expected keeps the ratio finite.
        LearnScales(field, excess: (seen + 1) / (expected + 1));
        LearnRoughness(field);
        field.Fit();
    }

    // Σ p w, Σ p w r, Σ p w² r² and Σ p w r².
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Mass, double Gradient, double SquaredGradient, double Energy) MomentsOf(
        Span<Candidates.Candidate> row,
        double precision,
        bool isAlong
    )
    {
        double mass = 0;
        double gradient = 0;
        double squaredGradient = 0;
        double energy = 0;
        foreach (ref var candidate in row)
        {
            double residual = isAlong ? candidate.Along : candidate.Across;
            double weight = ResidualDensity.Weight(residual * residual * precision, isAlong);
            double share = candidate.Probability * weight;
            mass += share;
            gradient += share * residual;
            squaredGradient += share * weight * residual * residual;
            energy += share * residual * residual;
        }

        return (mass, gradient, squaredGradient, energy);
    }

    /// <param name="excess">The residuals' variance over what the model expects.</param>
    private void LearnScales(DisplacementField field, double excess)
    {
        double least = Tolerances.Exact * source.Radius;

        // More relief would explain a false pair of objects too.
        double most = field == alignment.Along ? Tuning.Search.MostRelief * start.Along.Relief : start.Across.Shift;
        field.Prior = field.Prior with
        {
            Noise = Math.Max(least, field.Prior.Noise * Math.Sqrt(excess)),
            Relief = Math.Clamp(field.SupportedRelief, least, most),
        };
    }

    // Residuals are larger near folds. Nowhere are they below the detector's own noise, which those across show.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LearnRoughness(DisplacementField field)
    {
        double floor = Math.Pow(alignment.Across.Prior.Noise / field.Prior.Noise, 2);

        for (int i = 0; i < source.Count; i++)
            field.Roughness[i] = Math.Max(floor, neighbourhoods.MeanAround(i, shownRoughness));
    }
}
