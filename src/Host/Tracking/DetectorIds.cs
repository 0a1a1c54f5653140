namespace HotPot.Host.Tracking;

/// <summary>The views whose detector follows its objects, so that an object's id says who it is.</summary>
/// <param name="Views">For each such view, the log likelihood ratios that an equal id and another id give.</param>
internal sealed record DetectorIds(IReadOnlyList<(int View, double Same, double Other)> Views)
{
    // The share of links from which ids count as lasting. Objects that are merely listed from left to right keep less.
    private const double LeastKept = 0.95;

    // Detectors exchange ids where individuals meet, in all views at once. So ids never outweigh clear motion.
    private const double MostEvidence = 5;

    public static DetectorIds None { get; } = new([]);

    /// <param name="links">The sightings that surely follow an earlier one.</param>
    /// <param name="candidates">A bit for each view whose ids do not simply count its objects.</param>
    public static DetectorIds Learn(IReadOnlyList<Sighting> links, uint candidates)
    {
        List<(int, double, double)> views = [];
        foreach (int view in Enumerable.Range(0, CameraRig.MostCameras).Where(view => (candidates >> view & 1) == 1))
        {
            var pairs = links
                .Select(link => (Before: link.Earlier!.Centre.Objects[view], After: link.Centre.Objects[view]))
                .Where(pair => pair.Before != Group.Unseen && pair.After != Group.Unseen)
                .ToList();
            double kept = (pairs.Count(pair => pair.Before == pair.After) + 1.0) / (pairs.Count + 2);
            double chance = 1.0 / pairs.DistinctBy(pair => pair.After).Count();
            if (kept >= LeastKept && chance < 1)
                views.Add((view, Math.Log(kept / chance), Math.Log((1 - kept) / (1 - chance))));
        }

        return new(views);
    }

    public double Evidence(in GroupCentre before, in GroupCentre after)
    {
        double sum = 0;
        for (int k = 0; k < Views.Count; k++)
        {
            var (view, same, other) = Views[k];
            if (before.Objects[view] != Group.Unseen && after.Objects[view] != Group.Unseen)
                sum += before.Objects[view] == after.Objects[view] ? same : other;
        }

        return Math.Clamp(sum, -MostEvidence, MostEvidence);
    }
}
