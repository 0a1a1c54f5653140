using MathNet.Numerics.Statistics;

namespace HotPot.Geometry.Surfaces;

/// <summary>
/// Learns a <see cref="SurfaceModel"/> by alternation. The terms that all objects share come from the mixture
/// likelihood of the two sets of landmarks; those give anchors; and the anchors give each object's own terms.
/// </summary>
internal sealed class SurfaceLearning
{
    private readonly DepthHypothesis hypothesis;
    private readonly Id[] sparseIds;
    private readonly List<SurfaceSample> samples;
    private readonly double[] shares;
    private MixtureLikelihood mixture;
    private Posterior posterior;
    private double mismatch = Tuning.UsualMismatch;

    private SurfaceLearning(StereoRig rig, List<SurfaceObservation> observations, DepthHypothesis hypothesis)
    {
        this.hypothesis = hypothesis;
        sparseIds = SurfaceObservation.SparseIds(observations);
        samples = observations.ConvertAll(seen => new SurfaceSample(rig, seen, sparseIds, hypothesis));
        shares = Shares();
        mixture = new(samples, shares);
        posterior = Sample(mismatch, start: null);
    }

    private static SurfaceTuning Tuning => SurfaceTuning.Default;

    /// <summary>
    /// Null unless the rig's left camera has a dense detector and its right one a sparse one, both with lasting ids.
    /// </summary>
    /// <param name="needsDepth">Null also if z is missing or is not a depth.</param>
    public static SurfaceModel? Learn(StereoRig rig, IEnumerable<SurfaceObservation> all, bool needsDepth = false)
    {
        var observations = SurfaceObservation.Usable(rig, all);
        if (observations.Count == 0)
            return null;
        var some = observations.Spread((int)Math.Sqrt(observations.Count));
        var hypotheses = DepthHypothesis.For([
            .. some.Select(seen => new LiftedObject(rig, seen.DenseView, seen.DenseObject, 1, seen.RoughDistance(rig))),
        ]);
        if (needsDepth && hypotheses.Count == 1)
            return null;
        SurfaceLearning Try(DepthHypothesis hypothesis) => new(rig, observations, hypothesis);
        var tried = hypotheses.AsParallel().AsOrdered().Select(Try).ToList();
        var best = tried.MaxBy(own => own.posterior.LogEvidence + own.hypothesis.LogOdds)!;
        return needsDepth && best.hypothesis.DepthEachZ == 0 ? null : best.Finish();
    }

    private SurfaceModel Finish()
    {
        // Once each object has its own terms, the landmarks fit better, and the shared terms are found again.
        Adopt();
        mixture = new(samples, shares);
        posterior = Sample(mismatch, posterior with { Mean = 0 * posterior.Mean });
        NarrowMismatch();
        var anchors = Adopt();

        double shifts = samples.Select(sample => sample.Terms[(int)Term.Shift]).PopulationStandardDeviation();
        double[] means = MeanTerms();
        var usual = hypothesis.Variation with { Means = means };
        usual = usual.With(Term.Shift, means[(int)Term.Shift], double.Hypot(2 * shifts, Tuning.UsualMismatch));
        return new(
            samples[0].Lifted.Count,
            hypothesis.DepthEachZ,
            usual,
            posterior.Covariance.ToColumnMajorArray(),
            mismatch,
            anchors
        );
    }

    // For detectors that agree better than usual.
    private void NarrowMismatch()
    {
        while (mismatch > Tolerances.Exact)
        {
            var finer = Sample(mismatch / 2, posterior);
            if (!(finer.LogEvidence > posterior.LogEvidence + Tuning.StrongEvidence))
                return;
            mismatch /= 2;
            posterior = finer;
        }
    }

    // The prior of a change is that of the terms, less where they stand.
    private Posterior Sample(double tried, Posterior? start)
    {
        var prior = hypothesis.Prior with
        {
            Means = [.. hypothesis.Prior.Means.Zip(MeanTerms(), (wanted, now) => wanted - now)],
        };
        return Posterior.Of(change => mixture.LogLikelihood(change, tried), prior, start);
    }

    // Anchors can absorb any shared change, so fitting the objects must leave their mean where the mixture put it.
    private Anchor[] Adopt()
    {
        double[] change = posterior.Mean.ToArray();
        Shift(change);
        var anchors = AnchorFit.Of(samples, sparseIds, k => mixture.Partners(k, change, mismatch));
        int[][] points = Array.ConvertAll(anchors, anchor => anchor.PointsIn(samples[0].Lifted.Points.Span)!);
        var usual = hypothesis.Variation with { Means = MeanTerms() };
        foreach (var sample in samples)
        {
            var seen = Enumerable.Range(0, anchors.Length).Where(k => sample.Seen[k] is not null);
            List<Correspondence> correspondences =
            [
                .. seen.Select(k => new Correspondence(
                    points[k],
                    anchors[k].Weights,
                    sample.Seen[k]!.Value,
                    anchors[k].Noise
                )),
            ];
            sample.Terms = TermFit
                .Of(sample.Lifted, correspondences, usual, SurfaceModel.WeightOf(correspondences.Count))
                .Values;
        }

        Shift([.. usual.Means.Zip(MeanTerms(), (wanted, now) => wanted - now)]);
        return AnchorFit.Of(samples, sparseIds, k => mixture.Partners(k, change, mismatch));
    }

    private void Shift(double[] change)
    {
        foreach (var sample in samples)
            sample.Terms = [.. sample.Terms.Zip(change, (term, more) => term + more)];
    }

    private double[] MeanTerms() =>
        [.. Enumerable.Range(0, TermPrior.Count).Select(term => samples.Average(sample => sample.Terms[term]))];

    private double[] Shares()
    {
        Pixel MeanOf(int k)
        {
            var images = samples.Select(sample => sample.Seen[k]).OfType<EpipolarPoint>().ToList();
            return new(images.Average(image => image.Along), images.Average(image => image.Across));
        }

        Pixel[] means = [.. Enumerable.Range(0, sparseIds.Length).Select(MeanOf)];
        var hull = ConvexHull.Of(means);
        double WeightOf(Pixel mean) => ConvexHull.DepthIn(hull, mean) < Tuning.UsualMismatch ? Tuning.OutlineWeight : 1;
        // Of a few landmarks, most are on the hull, which then says nothing.
        return Array.ConvertAll(means, mean => means.Length > 2 * hull.Count ? WeightOf(mean) : 1);
    }
}
