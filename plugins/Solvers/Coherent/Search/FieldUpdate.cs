using System.Runtime.CompilerServices;

namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// One step of expectation propagation: an alignment's soft matches become Gaussian observations of a field, and new
/// estimates of its noise, relief and roughness.
/// </summary>
internal sealed class FieldUpdate(
    Alignment alignment,
    Silhouette source,
    DisplacementPrior start,
    Neighbourhoods neighbourhoods
)
{
    // In radii. The least is where the noise stops shrinking on exact data; the most is noise that hides the object.
    private const double LeastNoise = 1e-6;
    private const double MostNoise = 1.2;

    // A relief beyond these would explain a stranger too: along, in first guesses; across, in radii.
    private const double MostReliefAlong = 2;
    private const double MostReliefAcross = 0.3;

    // A point between two candidates says nothing about the fit, or less; it is still left this much weight.
    private const double LeastCurvature = 0.15;

    // A point whose candidates hold less probability than this is not observed.
    private const double LeastMass = 1e-9;

    // Where nine in ten points have a partner, one without is probably in a fold. It then counts as a residual of this
    // square towards its neighbours' roughness.
    private const double UnmatchedRoughness = 5;

    // Few points cannot show their own noise and relief, so the first guess has two votes, and loses one for every so
    // many points. Relief shows in groups of points only, so its guess counts several times more.
    private const double PointsEachVote = 15;
    private const double ReliefVotes = 4;

    // Folds show along the planes, so roughness across needs more neighbours to believe in.
    private const double InertiaAlong = 1;
    private const double InertiaAcross = 3;

    private readonly double[] shownRoughness = new double[source.Count];

    // A point's likelihood, a mixture over its candidates, is replaced by the Gaussian with the same slope and
    // curvature at the prediction. With residuals r, weights w, probabilities p and variance V: slope = Σ p w r / V,
    // and curvature = (Σ p w − (Σ p w² r² − (Σ p w r)²) / V) / V.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Field field, double pace, double visible)
    {
        bool isAlong = field == alignment.Along;
        var candidates = alignment.Candidates;
        double foldShare = Math.Clamp(10 * visible - 9, 0, 1);
        double seen = 0;
        double expected = 0;
        for (int i = 0; i < source.Count; i++)
        {
            double noise = field.NoiseVariance(i);
            double variance = field.PredictedVariance[i] + noise;
            double precision = 1 / variance;
            var (mass, pull, pullSquared, energy) = MomentsOf(candidates.Of(i), precision, isAlong);
            double curvature = Math.Max(mass - (pullSquared - pull * pull) * precision, LeastCurvature * mass);
            double fresh =
                mass > LeastMass ? pace / Math.Max(noise, variance / curvature - field.PredictedVariance[i]) : 0;
            double old = (1 - pace) / field.ObservedVariance[i];
            if (fresh > 0)
                field.Observed[i] =
                    (fresh * (field.Predicted[i] + pull / curvature) + old * field.Observed[i]) / (fresh + old);
            field.ObservedVariance[i] = 1 / (fresh + old);

            double unmatched = candidates.Unmatched[i];
            seen += noise * energy * precision * precision;
            expected += noise * (1 - unmatched) * precision;
            shownRoughness[i] =
                field.Roughness[i] * energy * precision + unmatched * UnmatchedRoughness * foldShare + unmatched;
        }

        // Half a point that is as expected keeps the ratio finite.
        LearnScales(field, excess: (seen + 0.5) / (expected + 0.5), votes: expected + 0.5);
        LearnRoughness(field);
        field.Fit();
    }

    // Σ p w, Σ p w r, Σ p w² r² and Σ p w r².
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Mass, double Pull, double PullSquared, double Energy) MomentsOf(
        Span<Candidates.Candidate> row,
        double precision,
        bool isAlong
    )
    {
        double mass = 0;
        double pull = 0;
        double pullSquared = 0;
        double energy = 0;
        foreach (ref var candidate in row)
        {
            double miss = isAlong ? candidate.Along : candidate.Across;
            double weight = Residual.Weight(miss * miss * precision, isAlong);
            double share = candidate.Probability * weight;
            mass += share;
            pull += share * miss;
            pullSquared += share * weight * miss * miss;
            energy += share * miss * miss;
        }

        return (mass, pull, pullSquared, energy);
    }

    private static double Pooled(double a, double aVotes, double b, double bVotes) =>
        Math.Sqrt((a * a * aVotes + b * b * bVotes) / (aVotes + bVotes));

    /// <param name="excess">The residuals' variance over what the model expects.</param>
    /// <param name="votes">How many points that rests on.</param>
    private void LearnScales(Field field, double excess, double votes)
    {
        bool isAlong = field == alignment.Along;
        var first = isAlong ? start.Along : start.Across;
        double firstVotes = Math.Max(0, 2 - source.Count / PointsEachVote);
        double noise = Pooled(field.Prior.Noise * Math.Sqrt(excess), votes, first.Noise, firstVotes);
        double relief = Pooled(field.SupportedRelief(1), source.Count, first.Relief, ReliefVotes * firstVotes);
        double least = LeastNoise * source.Radius;
        double mostRelief = isAlong ? MostReliefAlong * first.Relief : MostReliefAcross * source.Radius;
        field.Prior = field.Prior with
        {
            Noise = Math.Clamp(noise, least, MostNoise * source.Radius),
            Relief = Math.Clamp(relief, least, mostRelief),
        };
    }

    // Residuals are larger near folds. Nowhere are they below the detector's own noise, which those across show.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LearnRoughness(Field field)
    {
        double floor = Math.Pow(alignment.Across.Prior.Noise / field.Prior.Noise, 2);
        double inertia = field == alignment.Along ? InertiaAlong : InertiaAcross;
        for (int i = 0; i < source.Count; i++)
            field.Roughness[i] = Math.Max(floor, neighbourhoods.MeanAround(i, shownRoughness, inertia));
    }
}
