namespace HotPot.Solvers.Coherent.EqualIds;

/// <summary>Whether equal ids are one landmark in all of a rig's cameras.</summary>
internal sealed class EqualIdRig
{
    // For each two neighbours; null where they show nothing either way.
    private readonly EqualIdEvidence?[] evidence;

    public EqualIdRig(GroupSample sample, ViewPairs neighbours)
    {
        evidence = new EqualIdEvidence?[neighbours.All.Count];
        var objections = new bool[evidence.Length];
        Threads.For(evidence.Length, sample.Threads, k =>
        {
            evidence[k] = Between(sample, neighbours.All[k].Left, neighbours.All[k].Right);
            objections[k] = evidence[k] is { } own && (own.Exchanges.Count > 0 || own.IsDoubtful());
        });

        int[] parts = [.. Enumerable.Range(0, sample.Rig.Cameras.Count)];
        foreach (var ((left, right), _) in neighbours.All.Zip(evidence).Where(own => own.Second is not null))
            parts.AsSpan().Replace(parts[left], parts[right]);
        var seeing = parts.Where((_, view) => sample.Frames.Any(frame => frame.Views[view].Count > 0));
        Holds = !objections.Contains(true) && seeing.Distinct().Count() == 1;
    }

    /// <summary>
    /// No two neighbours speak against it, and those that bear it out connect all cameras that see anything.
    /// </summary>
    public bool Holds { get; }

    /// <summary>
    /// Two neighbours' lesson, in which the equal ids that they merely cannot refute yield to what other pairs have
    /// shown.
    /// </summary>
    public Lesson Yielding(Lesson lesson, int pair)
    {
        var ambiguous = evidence[pair]?.Ambiguous() ?? [];
        double ShareOf(LandmarkPair own) =>
            own.Left == own.Right && ambiguous.Contains(own.Left) ? 1 - Tuning.Common.OutlierShare : 1;
        LandmarkPair Lowered(LandmarkPair own) => own with { Probability = ShareOf(own) * own.Probability };
        return lesson with
        {
            Tables = [.. lesson.Tables.Select(table => table with { Pairs = [.. table.Pairs.Select(Lowered)] })],
        };
    }

    private static EqualIdEvidence? Between(GroupSample sample, int left, int right)
    {
        var shared = sample.Frames.Where(frame => frame.Views[left].Count > 0 && frame.Views[right].Count > 0).ToList();
        var frames = shared
            .Spread(Tuning.Tables.FramesForEqualIds)
            .Select(frame => new MappedFrame(frame.Between(left, right)));
        return EqualIdObjects.Find([.. frames]) is { Count: > 0 } observations
            ? new(observations[0].Kinds, observations)
            : null;
    }
}
