using System.Runtime.CompilerServices;

namespace HotPot.Solvers.Coherent;

/// <summary>
/// One hypothesis of how a source object maps onto a target. It alternates soft one-to-one assignment with a robust fit
/// of the displacement (expectation propagation), and learns the noise, the relief and the share of visible points as
/// it goes.
/// </summary>
internal sealed class Alignment
{
    // In radii. The least is where the noise stops shrinking on exact data.
    private const double LeastNoise = 1e-6,
        MostNoise = 1.2;

    // A step takes this share of each new observation, which keeps rival points from trading partners for ever.
    private const double Pace = 0.7;

    // A point between two candidates says nothing about the fit, or less; it is still left this much weight.
    private const double LeastCurvature = 0.15;

    // An unmatched point counts as a residual of this square towards its neighbours' roughness.
    private const double UnmatchedRoughness = 5;

    private const double MostVisible = 0.995;
    private const int MostSteps = 15,
        CrowdedFrom = 100;

    private readonly Silhouette source,
        target;
    private readonly DisplacementPrior start;
    private readonly Neighbourhoods neighbourhoods;
    private readonly double[] shownRoughness;
    private double visible;

    public Alignment(Silhouette source, Silhouette target, ReliefBasis basis, DisplacementPrior prior)
    {
        (this.source, this.target, start, visible, shownRoughness) = (
            source,
            target,
            prior,
            prior.Visible,
            new double[source.Count]
        );
        (Along, Across) = (new(basis, int.MaxValue, prior.Along), new(basis, source.Count / 6 + 2, prior.Across));
        (Candidates, neighbourhoods) = (new(source.Count, target.Count), new(source, 5.5 * target.Spacing));
    }

    public Field Along { get; }

    public Field Across { get; }

    public Candidates Candidates { get; }

    /// <summary>
    /// The logarithm of how much better this explains the target than an unrelated object with its outline would.
    /// </summary>
    public double Score { get; private set; }

    /// <summary>The expected number of matched points.</summary>
    public double Matched { get; private set; }

    /// <summary>Fits the displacement to definite partners (−1 for none), each counting by its weight.</summary>
    public void Adopt(int[] partners, double[]? weights = null)
    {
        for (int i = 0; i < source.Count; i++)
        {
            int j = partners[i];
            double doubt = j < 0 ? double.PositiveInfinity : 1 / (weights?[i] ?? 1);
            (Along.Observed[i], Along.ObservedVariance[i]) = (
                j < 0 ? 0 : target.Along[j] - source.Along[i],
                doubt * Along.NoiseVariance(i)
            );
            (Across.Observed[i], Across.ObservedVariance[i]) = (
                j < 0 ? 0 : target.Across[j] - source.Across[i],
                doubt * Across.NoiseVariance(i)
            );
        }

        Along.Fit();
        Across.Fit();
    }

    /// <summary>Improves the hypothesis until its score stands still.</summary>
    public void Refine()
    {
        for (int step = 0, calm = 0; step < MostSteps && calm < 2; step++)
        {
            double before = Score;
            Assign(Rounds);
            calm = Math.Abs(Score - before) < Math.Max(0.5, 0.003 * source.Count) ? calm + 1 : 0;
            Observe(Across, step == 0 ? 1 : Pace);
            Observe(Along, step == 0 ? 1 : Pace);
            visible = Math.Min(
                (Matched + 2 * start.Visible) / (source.Count + 2),
                MostVisible * Math.Min(1, (double)target.Count / source.Count)
            );
        }

        // Predicting each point from the others never pays for the shift that all share, so that is charged here.
        Score += LogStudent((Across.Middle - start.Across.Mean) / start.Across.Shift);

        // Points go missing at random more often than all at one end, so the two centres should meet. That is what
        // tells a grid from itself a row further on.
        double unmatched = Math.Max(0, source.Count + target.Count - 2 * Matched);
        double centreDoubt = target.Radius * double.Hypot(Math.Sqrt(unmatched / source.Count / target.Count), 0.03);
        Score += LogStudent(double.Hypot(Along.Middle, Across.Middle) / centreDoubt);

        if (source.Count > CrowdedFrom)
        {
            Along.Settle();
            Across.Settle();
        }

        Candidates.Gather(source, target, Along, Across, VisibleOdds);
        Candidates.Propagate(3 * Rounds);
    }

    // Where the target has points to spare, sources seldom compete for one.
    private int Rounds => target.Count > 3 * source.Count ? 2 : 7;

    private double VisibleOdds =>
        visible / (1 - visible) / (start with { Visible = visible }).Clutter(source.Count, target.Count);

    private static double LogStudent(double deviations) => -3 * Math.Log(1 + deviations * deviations / 4);

    private void Assign(int rounds)
    {
        Candidates.Gather(source, target, Along, Across, VisibleOdds);
        Score =
            Candidates.Propagate(rounds)
            + source.Count * Math.Log(1 - visible)
            + (start with { Visible = visible }).CountEvidence(source.Count, target.Count);
        Matched = source.Count;
        foreach (double unmatched in Candidates.Unmatched)
            Matched -= unmatched;
    }

    // A point's likelihood, a mixture over its candidates, is replaced by the Gaussian with the same slope and
    // curvature at the prediction.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Observe(Field field, double pace)
    {
        bool isAlong = field == Along;
        double seen = 0,
            expected = 0;
        for (int i = 0; i < source.Count; i++)
        {
            double noise = field.NoiseVariance(i),
                variance = field.PredictedVariance[i] + noise;
            double precision = 1 / variance,
                mass = 0,
                pull = 0,
                pullSquared = 0,
                energy = 0;
            foreach (ref var candidate in Candidates.Of(i))
            {
                double miss = isAlong ? candidate.Along : candidate.Across;
                double weight = Residual.Weight(miss * miss * precision, isAlong),
                    share = candidate.Probability * weight;
                (mass, pull, pullSquared, energy) = (
                    mass + share,
                    pull + share * miss,
                    pullSquared + share * weight * miss * miss,
                    energy + share * miss * miss
                );
            }

            double curvature = Math.Max(mass - (pullSquared - pull * pull) * precision, LeastCurvature * mass);
            double fresh = mass > 1e-9 ? pace / Math.Max(noise, variance / curvature - field.PredictedVariance[i]) : 0;
            double old = (1 - pace) / field.ObservedVariance[i];
            if (fresh > 0)
                field.Observed[i] =
                    (fresh * (field.Predicted[i] + pull / curvature) + old * field.Observed[i]) / (fresh + old);
            field.ObservedVariance[i] = 1 / (fresh + old);
            (seen, expected) = (
                seen + noise * energy * precision * precision,
                expected + noise * (1 - Candidates.Unmatched[i]) * precision
            );
            shownRoughness[i] =
                field.Roughness[i] * energy * precision
                + Candidates.Unmatched[i] * UnmatchedRoughness * Math.Clamp(10 * visible - 9, 0, 1)
                + Candidates.Unmatched[i];
        }

        Learn(field, (seen + 0.5) / (expected + 0.5), expected + 0.5);
        field.Fit();
    }

    /// <param name="excess">The residuals' variance over what the model expects.</param>
    /// <param name="votes">How many points that rests on.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(Field field, double excess, double votes)
    {
        // Few points cannot show their own noise and relief, so the first guess keeps a vote.
        bool isAlong = field == Along;
        var first = isAlong ? start.Along : start.Across;
        double firstVotes = Math.Max(0, 2 - source.Count / 15.0),
            least = LeastNoise * source.Radius,
            most = MostNoise * source.Radius;
        static double Blend(double a, double aVotes, double b, double bVotes) =>
            Math.Sqrt((a * a * aVotes + b * b * bVotes) / (aVotes + bVotes));
        double noise = Math.Clamp(
            Blend(field.Prior.Noise * Math.Sqrt(excess), votes, first.Noise, firstVotes),
            least,
            most
        );
        double relief = Math.Clamp(
            Blend(field.SupportedRelief(1), source.Count, first.Relief, 4 * firstVotes),
            least,
            isAlong ? 2 * first.Relief : 0.3 * source.Radius
        );
        field.Prior = field.Prior with { Noise = noise, Relief = relief };

        // Residuals are larger near folds. Nowhere are they below the detector's own noise, which the across residuals
        // show.
        double floor = Math.Pow(Across.Prior.Noise / noise, 2);
        for (int i = 0; i < source.Count; i++)
            field.Roughness[i] = Math.Max(floor, neighbourhoods.MeanAround(i, shownRoughness, isAlong ? 1 : 3));
    }
}
