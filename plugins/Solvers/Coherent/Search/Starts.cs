namespace HotPot.Solvers.Coherent.Search;

/// <summary>A refined alignment, and its log-odds against no relation.</summary>
internal readonly record struct Found(Alignment Alignment, double Evidence);

/// <summary>The starts from which alignments of two objects are sought.</summary>
internal sealed class Starts(SortedPoints source, SortedPoints target)
{
    private readonly ReliefBasis basis = new(source);
    private readonly DisplacementPrior usual = DisplacementPrior.Between(source, target);

    /// <summary>
    /// The beam covers all points here, so its own total is the evidence, and only the attempts that count are refined.
    /// </summary>
    public List<Found> ForFew()
    {
        var priors = Array.ConvertAll(StartVariant.ForFew, attempt => attempt.Vary(usual, source, target));
        var beams = priors.Select(Beam).ToArray();

        double best = beams.Max(beam => beam.Evidence);
        var close = beams.Index().Where(beam => beam.Item.Evidence > best + Math.Log(Tuning.Search.Unlikely));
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
            var prior = StartVariant.ForMany[k].Vary(usual, source, target);
            var (partners, _) = Beam(prior, k);

            // An attempt's own shift says where to look, and must not change the score.
            found.Add(Refined(prior with { Along = prior.Along with { Shift = usual.Along.Shift } }, partners));
        }

        return found.ConvertAll(alignment => new Found(alignment, alignment.Score));
    }

    /// <summary>
    /// Nearly all points matched, and each far better than by chance: no other start
    /// can do much better.
    /// </summary>
    public bool IsConvincing(Alignment alignment)
    {
        int most = Math.Min(source.Count, target.Count);
        return alignment.Matched >= (1 - Tuning.Common.OutlierShare) * most && alignment.Score >= most;
    }

    private (int[] Partners, double Evidence) Beam(DisplacementPrior prior, int attempt)
    {
        int most = Tuning.Search.ManyPoints;
        int[] points = source.Count <= most ? [.. Enumerable.Range(0, source.Count)] : [.. basis.Pivots.Take(most)];
        // Each attempt grows from another part of the object.
        int first = points.Length / (2 + attempt);
        return new BeamSearch(source, target, prior, new(basis, prior, points, first)).Run();
    }

    private Alignment Refined(DisplacementPrior prior, int[] partners)
    {
        var alignment = new Alignment(source, target, basis, prior);
        alignment.Adopt(partners);
        alignment.Refine();
        return alignment;
    }
}
