namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// One hypothesis of how a source object maps onto a target. It alternates soft one-to-one assignment with a robust fit
/// of the displacement, and learns the noise, the relief and the share of visible points as it goes.
/// </summary>
internal sealed class Alignment
{
    // A step takes this share of each new observation, which keeps rival points from trading partners for ever.
    private const double Pace = 0.7;

    // Refining ends when the score has twice moved by less than this, in all or for each point.
    private const int MostSteps = 15;
    private const double CalmChange = 0.5;
    private const double CalmChangeEachPoint = 0.003;

    // Some point may always be missed. The first guess of the share counts as two points.
    private const double MostVisible = 0.995;
    private const double GuessedPoints = 2;

    // From here on, points nearly coincide in the image.
    private const int CrowdedFrom = 100;

    // The displacement across is nearly a plane, so it gets a term of relief for every so many points only.
    private const int PointsEachAcrossTerm = 6;

    // In spacings. A fold of a dense face is about as wide.
    private const double RoughnessReach = 5.5;

    // In radii: how far the centres differ even when every point has its partner.
    private const double LeastCentreDoubt = 0.03;

    // Rounds of bidding. Where the target has three times the points, sources seldom compete for one.
    private const int ContestedRounds = 7;
    private const int UncontestedRounds = 2;

    private readonly Silhouette source;
    private readonly Silhouette target;
    private readonly DisplacementPrior start;
    private readonly FieldUpdate update;
    private double visible;

    public Alignment(Silhouette source, Silhouette target, ReliefBasis basis, DisplacementPrior prior)
    {
        this.source = source;
        this.target = target;
        start = prior;
        visible = prior.Visible;
        Along = new(basis, int.MaxValue, prior.Along);
        Across = new(basis, source.Count / PointsEachAcrossTerm + 2, prior.Across);
        Candidates = new(source.Count, target.Count);
        update = new(this, source, prior, new(source, RoughnessReach * target.Spacing));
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

    private int Rounds => target.Count > 3 * source.Count ? UncontestedRounds : ContestedRounds;

    private DisplacementPrior Present => start with { Visible = visible };

    /// <summary>Fits the displacement to definite partners (−1 for none), each counting by its weight.</summary>
    public void Adopt(int[] partners, double[]? weights = null)
    {
        for (int i = 0; i < source.Count; i++)
        {
            int j = partners[i];
            double doubt = j < 0 ? double.PositiveInfinity : 1 / (weights?[i] ?? 1);
            Along.Observed[i] = j < 0 ? 0 : target.Along[j] - source.Along[i];
            Along.ObservedVariance[i] = doubt * Along.NoiseVariance(i);
            Across.Observed[i] = j < 0 ? 0 : target.Across[j] - source.Across[i];
            Across.ObservedVariance[i] = doubt * Across.NoiseVariance(i);
        }

        Along.Fit();
        Across.Fit();
    }

    /// <summary>Improves the hypothesis until its score stands still.</summary>
    public void Refine()
    {
        int calmSteps = 0;
        for (int step = 0; step < MostSteps && calmSteps < 2; step++)
        {
            double before = Score;
            Step(pace: step == 0 ? 1 : Pace);
            bool isCalm = Math.Abs(Score - before) < Math.Max(CalmChange, CalmChangeEachPoint * source.Count);
            calmSteps = isCalm ? calmSteps + 1 : 0;
        }

        ChargeShifts();
        if (source.Count > CrowdedFrom)
        {
            Along.Settle();
            Across.Settle();
        }

        Assign(3 * Rounds);
    }

    // log of Student's density in the plane, with 4 degrees of freedom, relative to its peak.
    private static double LogStudent(double deviations) => -3 * Math.Log(1 + deviations * deviations / 4);

    // score = log Σ odds of the matchings + n log(1 − visible) + what the counts say.
    private void Step(double pace)
    {
        double logOdds = Assign(Rounds);
        Score = logOdds + source.Count * Math.Log(1 - visible) + Present.CountEvidence(source.Count, target.Count);
        Matched = source.Count;
        foreach (double unmatched in Candidates.Unmatched)
            Matched -= unmatched;

        update.Apply(Across, pace, visible);
        update.Apply(Along, pace, visible);
        double most = MostVisible * Math.Min(1, (double)target.Count / source.Count);
        visible = Math.Min((Matched + GuessedPoints * start.Visible) / (source.Count + GuessedPoints), most);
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
        double sampling = Math.Sqrt(unmatched / source.Count / target.Count);
        double centreDoubt = target.Radius * double.Hypot(sampling, LeastCentreDoubt);
        Score += LogStudent(double.Hypot(Along.Middle, Across.Middle) / centreDoubt);
    }
}
