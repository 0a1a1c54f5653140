namespace HotPot.Solvers.Coherent.Search;

/// <summary>A refined alignment, and its log-odds against no relation.</summary>
internal readonly record struct Found(Alignment Alignment, double Evidence);

/// <summary>The starts from which alignments of two objects are sought.</summary>
internal sealed class Starts(Silhouette source, Silhouette target)
{
    // A beam over this many points, spread evenly, fixes the alignment of any more.
    private const int MostInBeam = 100;

    // In log-odds. A start that is further behind the best has no share worth refining.
    private const double MostBehind = 4;

    // An alignment convinces with this share of the points matched, unless its noise along is so many times that
    // across.
    private const double ConvincingShare = 0.95;
    private const double MostNoiseRatio = 4;

    // Steps of the golden section spread the attempts over the object.
    private const double GoldenSection = 0.382;

    // Outlines alone are slightly against a pair. The logarithm of the ratio of their spreads has a variance of about
    // 1.5 / count.
    private const double OutlineDoubt = 0.5;
    private const double SpreadVariance = 1.5;

    private readonly ReliefBasis basis = new(source);
    private readonly DisplacementPrior usual = DisplacementPrior.Between(source, target);

    /// <summary>
    /// The beam covers all points here, so its own total is the evidence, and only the attempts that count are refined.
    /// </summary>
    public List<Found> ForFew()
    {
        var priors = Array.ConvertAll(Attempt.ForFew, attempt => attempt.Vary(usual, source, target));
        var beams = priors.Select(Beam).ToArray();

        // With noise as large as the object, every matching is about as good, and a beam sees too few of them.
        beams[^1].Evidence = Math.Max(beams[^1].Evidence, OutlineEvidence());
        double best = beams.Max(beam => beam.Evidence);
        var close = beams.Index().Where(beam => beam.Item.Evidence > best - MostBehind);
        return
        [
            .. close.Select(beam => new Found(Refined(priors[beam.Index], beam.Item.Partners), beam.Item.Evidence)),
        ];
    }

    /// <summary>Starts are tried until one convinces.</summary>
    public List<Found> ForMany(bool fromOutline, int attempts)
    {
        List<Alignment> found = [];
        if (fromOutline)
        {
            found.Add(OutlineStart.Run(source, target, basis, usual));
            found[0].Refine();
        }

        for (int k = 0; k < attempts && !found.Exists(IsConvincing); k++)
        {
            var prior = Attempt.ForMany[k].Vary(usual, source, target);
            var (partners, _) = Beam(prior, k);

            // An attempt's own shift says where to look, and must not change the score.
            found.Add(Refined(prior with { Along = prior.Along with { Shift = usual.Along.Shift } }, partners));
        }

        return found.ConvertAll(alignment => new Found(alignment, alignment.Score));
    }

    /// <summary>
    /// Nearly all points matched, each far better than by chance, and not by giving up on the disparity: no other start
    /// can do much better.
    /// </summary>
    public bool IsConvincing(Alignment alignment)
    {
        int most = Math.Min(source.Count, target.Count);
        bool keepsDisparity =
            most > MostInBeam || alignment.Along.Prior.Noise < MostNoiseRatio * alignment.Across.Prior.Noise;
        return alignment.Matched >= ConvincingShare * most && alignment.Score >= most && keepsDisparity;
    }

    private (int[] Partners, double Evidence) Beam(DisplacementPrior prior, int attempt)
    {
        int[] points =
            source.Count <= MostInBeam ? [.. Enumerable.Range(0, source.Count)] : [.. basis.Pivots.Take(MostInBeam)];
        int first = (int)(points.Length * ((0.5 + GoldenSection * attempt) % 1));
        return new BeamSearch(source, target, prior, new(basis, prior, points, first)).Run();
    }

    // Less for spreads that differ, and one less for each point that one side has more.
    private double OutlineEvidence()
    {
        double logRatio = Math.Log(
            (source.Points.SpreadAcross + Linear.Tiny) / (target.Points.SpreadAcross + Linear.Tiny)
        );
        return -OutlineDoubt
            - source.Count / (2 * SpreadVariance) * logRatio * logRatio
            - Math.Abs(source.Count - target.Count);
    }

    private Alignment Refined(DisplacementPrior prior, int[] partners)
    {
        var alignment = new Alignment(source, target, basis, prior);
        alignment.Adopt(partners);
        alignment.Refine();
        return alignment;
    }
}
