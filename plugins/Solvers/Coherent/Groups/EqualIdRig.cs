using HotPot.Solvers.Coherent.Learning;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>Whether equal ids are one landmark in all of a rig's cameras.</summary>
internal static class EqualIdRig
{
    /// <summary>
    /// No two neighbours speak against it, and those that bear it out connect all cameras that see anything.
    /// </summary>
    public static bool Holds(GroupSample sample, ViewPairs neighbours)
    {
        var verdicts = new bool?[neighbours.All.Count];
        Threads.For(verdicts.Length, sample.Threads, k =>
            verdicts[k] = Verdict(sample, neighbours.All[k].Left, neighbours.All[k].Right)
        );
        if (verdicts.Contains(false))
            return false;

        int[] parts = [.. Enumerable.Range(0, sample.Rig.Cameras.Count)];
        foreach (var ((left, right), _) in neighbours.All.Zip(verdicts).Where(own => own.Second == true))
            parts.AsSpan().Replace(parts[left], parts[right]);
        return parts.Where((_, view) => sample.Frames.Any(frame => frame.Views[view].Count > 0)).Distinct().Count()
            == 1;
    }

    // Null where the two show nothing either way.
    private static bool? Verdict(GroupSample sample, int left, int right)
    {
        var shared = sample.Frames.Where(frame => frame.Views[left].Count > 0 && frame.Views[right].Count > 0).ToList();
        var frames = shared
            .Spread(Tuning.Tables.FramesForEqualIds)
            .Select(frame => new MappedFrame(frame.Between(left, right)));
        if (EqualIdObjects.Find([.. frames]) is not { Count: > 0 } observations)
            return null;
        var evidence = new EqualIdEvidence(observations[0].Kinds, observations);
        return evidence.Exchanges.Count == 0 && !evidence.IsDoubtful;
    }
}
