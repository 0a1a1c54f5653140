using MathNet.Numerics.Statistics;

namespace HotPot.Lifting;

/// <summary>
/// Learns a <see cref="SurfaceModel"/> by turns. The terms that all objects share come from the likeness of the two
/// sets of landmarks; those give anchors; and the anchors give each object's own terms.
/// </summary>
internal sealed class SurfaceLearning
{
    private const int Turns = 3;

    // In spans. Unlike detectors differ by about half the spacing of a dense mesh. A third of that, and a third again,
    // are tried for detectors that agree, and taken if they are a hundred times likelier.
    private const double UsualMismatch = 0.07;
    private const double FinerBy = 3;
    private const int FinerSteps = 2;
    private const double ClearlyLikelier = 4.6;

    // A landmark on the outline of a larger set slides over the surface as the view turns, and counts half.
    private const int LeastWithOutline = 20;
    private const double OutlineWidth = 0.1;
    private const double OutlineShare = 0.5;

    // How likely a landmark that the other camera cannot see is to be one of its detector's.
    private const double HiddenShare = 0.1;

    // Enough objects to judge z by, and the least that their shifts are taken to vary, in spans.
    private const int ObjectsForRelief = 5;
    private const double LeastShiftVariation = 0.05;

    private readonly ReliefGuess guess;
    private readonly Id[] sparseIds;
    private readonly List<Trial> trials;
    private readonly double[] shares;
    private Likeness likeness;
    private Posterior posterior;
    private double mismatch = UsualMismatch;

    private SurfaceLearning(StereoRig rig, List<Sighting> sightings, ReliefGuess guess)
    {
        this.guess = guess;
        sparseIds = Sighting.SparseIds(sightings);
        trials = sightings.ConvertAll(seen => new Trial(rig, seen, sparseIds, guess));
        shares = Shares();
        likeness = new(trials, Visibilities(), shares);
        posterior = Sample(mismatch, start: null);
    }

    /// <summary>
    /// Null unless the rig's left camera has a dense detector and its right one a sparse one, both with lasting ids.
    /// </summary>
    /// <param name="needsDepth">Null also if z is missing or is not a depth.</param>
    public static SurfaceModel? Learn(StereoRig rig, IEnumerable<Sighting> all, bool needsDepth = false)
    {
        var sightings = Sighting.Usable(rig, all);
        if (sightings.Count == 0)
            return null;
        var some = sightings.Where((_, k) => k % (1 + sightings.Count / ObjectsForRelief) == 0);
        var guesses = ReliefGuess.For([
            .. some.Select(seen => new LiftedObject(rig, seen.DenseView, seen.DenseObject, 1, seen.RoughDistance(rig))),
        ]);
        if (needsDepth && guesses.Count == 1)
            return null;
        SurfaceLearning Try(ReliefGuess guess) => new(rig, sightings, guess);
        var tried = guesses.AsParallel().AsOrdered().Select(Try).ToList();
        var best = tried.MaxBy(own => own.posterior.LogEvidence + own.guess.LogOdds)!;
        return needsDepth && best.guess.DepthEachZ == 0 ? null : best.Finish();
    }

    private SurfaceModel Finish()
    {
        var anchors = Adopt();
        for (int turn = 1; turn < Turns; turn++)
        {
            likeness = new(trials, Visibilities(), shares);
            posterior = Sample(mismatch, posterior with { Mean = 0 * posterior.Mean });
            if (turn == 1)
                TryFinerMismatches();
            anchors = Adopt();
        }

        double shifts = trials.Select(trial => trial.Terms[Terms.Shift]).PopulationStandardDeviation();
        double[] means = MeanTerms();
        var usual = guess.Variation with { Means = means };
        usual = usual.With(Terms.Shift, means[Terms.Shift], double.Hypot(2 * shifts, LeastShiftVariation));
        return new(
            trials[0].Lifted.Count,
            guess.DepthEachZ,
            usual,
            posterior.Covariance.ToColumnMajorArray(),
            mismatch,
            anchors
        );
    }

    private void TryFinerMismatches()
    {
        for (int step = 0; step < FinerSteps; step++)
        {
            var finer = Sample(mismatch / FinerBy, posterior);
            if (finer.LogEvidence < posterior.LogEvidence + ClearlyLikelier)
                return;
            mismatch /= FinerBy;
            posterior = finer;
        }
    }

    // The prior of a change is that of the terms, less where they stand.
    private Posterior Sample(double tried, Posterior? start)
    {
        var prior = guess.Prior with { Means = [.. guess.Prior.Means.Zip(MeanTerms(), (wanted, now) => wanted - now)] };
        return Posterior.Of(change => likeness.LogLikelihood(change, tried), prior, start);
    }

    // Anchors can absorb any shared change, so fitting the objects must leave their mean where the likeness put it.
    private Anchor[] Adopt()
    {
        double[] change = posterior.Mean.ToArray();
        Shift(change);
        var anchors = AnchorFit.Of(trials, sparseIds, k => likeness.Partners(k, change, mismatch));
        int[][] points = Array.ConvertAll(anchors, anchor => anchor.PointsIn(trials[0].Lifted.Points.Span)!);
        var usual = guess.Variation with { Means = MeanTerms() };
        foreach (var trial in trials)
        {
            var seen = Enumerable.Range(0, anchors.Length).Where(k => trial.Seen[k] is not null);
            List<Tie> ties =
            [
                .. seen.Select(k => new Tie(points[k], anchors[k].Weights, trial.Seen[k]!.Value, anchors[k].Noise)),
            ];
            trial.Terms = TermFit.Of(trial.Lifted, ties, usual, SurfaceModel.WeightOf(ties.Count)).Values;
        }

        Shift([.. usual.Means.Zip(MeanTerms(), (wanted, now) => wanted - now)]);
        return AnchorFit.Of(trials, sparseIds, k => likeness.Partners(k, change, mismatch));
    }

    private void Shift(double[] change)
    {
        foreach (var trial in trials)
            trial.Terms = [.. trial.Terms.Zip(change, (term, more) => term + more)];
    }

    private double[] MeanTerms() =>
        [.. Enumerable.Range(0, Terms.Count).Select(term => trials.Average(trial => trial.Terms[term]))];

    private double[] Shares()
    {
        Pixel MeanOf(int k)
        {
            var spots = trials.Select(trial => trial.Seen[k]).OfType<Spot>().ToList();
            return new(spots.Average(spot => spot.Along), spots.Average(spot => spot.Across));
        }

        Pixel[] means = [.. Enumerable.Range(0, sparseIds.Length).Select(MeanOf)];
        var hull = Outlines.Hull(means);
        return Array.ConvertAll(means, mean =>
            means.Length >= LeastWithOutline && Outlines.DepthIn(hull, mean) < OutlineWidth ? OutlineShare : 1
        );
    }

    // They sum to 1.
    private double[] Visibilities()
    {
        var seen = new double[trials[0].Lifted.Count];
        foreach (var trial in trials)
        {
            var lifted = trial.Lifted;
            Vec3 PlaceOf(int point) => lifted.InOtherView(lifted.PositionOf(point, trial.Terms), trial.SpotOf(point));
            var areHidden = Exposure.Hidden([.. Enumerable.Range(0, lifted.Count).Select(PlaceOf)]);
            foreach (var (point, isHidden) in areHidden.Index())
                seen[point] += isHidden ? HiddenShare : 1;
        }

        double total = seen.Sum();
        return Array.ConvertAll(seen, own => own / total);
    }
}
