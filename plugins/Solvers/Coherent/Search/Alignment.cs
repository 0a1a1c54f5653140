namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// One hypothesis of how a source object maps onto a target. It alternates soft one-to-one assignment with a robust fit
/// of the displacement, and learns the noise, the relief and the share of visible points as it goes.
/// </summary>
internal sealed class Alignment
{
    private readonly SortedPoints source;
    private readonly SortedPoints target;
    private readonly DisplacementPrior start;
    private readonly DisplacementUpdate update;
    private double visible;

    public Alignment(SortedPoints source, SortedPoints target, ReliefBasis basis, DisplacementPrior prior)
    {
        this.source = source;
        this.target = target;
        start = prior;
        visible = prior.Visible;
        Along = new(basis, int.MaxValue, prior.Along);
        Across = new(basis, source.Count / Tuning.Search.PointsEachTerm + 2, prior.Across);
        Candidates = new(source.Count, target.Count);
        update = new(this, source, prior, new(source, Tuning.Search.RoughnessReach * target.Spacing));
    }

    public DisplacementField Along { get; }

    public DisplacementField Across { get; }

    public Candidates Candidates { get; }

    /// <summary>
    /// The logarithm of how much better this explains the target than an unrelated object with its outline would.
    /// </summary>
    public double Score { get; private set; }

    /// <summary>The expected number of matched points.</summary>
    public double Matched { get; private set; }

    private DisplacementPrior Present => start with { Visible = visible };

    /// <summary>Fits the displacement to definite partners (−1 for none).</summary>
    public void Adopt(int[] partners)
    {
        for (int i = 0; i < source.Count; i++)
        {
            int j = partners[i];

            Along.Observed[i] = j < 0 ? 0 : target.Along[j] - source.Along[i];
            Along.ObservedVariance[i] = j < 0 ? double.PositiveInfinity : Along.NoiseVariance(i);
            Across.Observed[i] = j < 0 ? 0 : target.Across[j] - source.Across[i];
            Across.ObservedVariance[i] = j < 0 ? double.PositiveInfinity : Across.NoiseVariance(i);
        }

        Along.Fit();
        Across.Fit();
    }

    /// <summary>Improves the hypothesis until its score stands still.</summary>
    public void Refine()
    {
        int steadySteps = 0;
        for (int step = 0; step < Tuning.Search.MostSteps && steadySteps < 2; step++)
        {
            double before = Score;
            Step(damping: step == 0 ? 1 : Tuning.Search.Damping);
            bool isSteady = Math.Abs(Score - before) < Tuning.Search.Convergence * Math.Sqrt(source.Count);
            steadySteps = isSteady ? steadySteps + 1 : 0;
        }

        ChargeShifts();
        if (source.Count > Tuning.Search.ManyPoints)
        {
            Along.Settle();
            Across.Settle();
        }

        Assign(3 * Tuning.Search.PropagationRounds);
    }

    // log of Student's density in the plane, relative to its peak.
    private static double LogStudent(double deviations) =>
        -StudentLoss.HeavyTailed(dimensions: 2).Cost(deviations * deviations) / 2;

    // score = log Σ odds of the matchings + n log(1 − visible) + what the counts say.
    private void Step(double damping)
    {
        double logOdds = Assign(Tuning.Search.PropagationRounds);
        Score = logOdds + source.Count * Math.Log(1 - visible) + Present.CountEvidence(source.Count, target.Count);
        Matched = source.Count;
        foreach (double unmatched in Candidates.Unmatched)
            Matched -= unmatched;

        update.Apply(Across, damping, visible);
        update.Apply(Along, damping, visible);
        // Some point may always be missed. The first guess counts as one point.
        double most = (1 - Tolerances.Exact) * Math.Min(1, (double)target.Count / source.Count);
        visible = Math.Min((Matched + start.Visible) / (source.Count + 1), most);
    }

    private double Assign(int rounds)
    {
        double visibleOdds = visible / (1 - visible) / Present.Clutter(source.Count, target.Count);
        Candidates.Gather(source, target, Along, Across, visibleOdds);
        return Candidates.Propagate(rounds);
    }

    private void ChargeShifts()
    {
        // Predicting each point from the others never pays for the shift that all share.
        Score += LogStudent((Across.Middle - start.Across.Mean) / start.Across.Shift);

        // Points go missing at random more often than all at one end, so the two centres should meet. That is what
        // tells a grid from itself a row further on.
        double unmatched = Math.Max(0, source.Count + target.Count - 2 * Matched);
        double centreDeviation = target.Radius * Math.Sqrt((unmatched + 1) / source.Count / target.Count);
        Score += LogStudent(double.Hypot(Along.Middle, Across.Middle) / centreDeviation);
    }
}
