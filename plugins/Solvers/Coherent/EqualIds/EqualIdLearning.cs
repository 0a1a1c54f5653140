using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Learning;

namespace HotPot.Solvers.Coherent.EqualIds;

/// <summary>Learns two cameras' sample with equal ids as the first hypothesis.</summary>
internal sealed class EqualIdLearning(SampleFitting fitting)
{
    // Null where equal ids fit no better than others.
    private readonly Lazy<List<Observation>?> found = new(() => EqualIdObjects.Find(fitting.Frames));

    /// <summary>
    /// Without a search. Null where the sample does not bear equal ids out, or leaves enough doubt for one.
    /// </summary>
    public SampleState? Assumed()
    {
        if (found.Value is not { Count: > 0 } observations)
            return null;
        var evidence = new EqualIdEvidence(observations[0].Kinds, observations);
        return evidence.IsDoubtful() ? null : WithEntries(evidence.Merged(better: [], others: []), observations);
    }

    /// <summary>
    /// After a search. The learned table keeps only those differences from equal ids that are clear, unless most are.
    /// </summary>
    public SampleState Reconciled(SampleState learned)
    {
        if (learned.Tables.Tables is not [{ Entries.Length: > 1 } table])
            return learned;
        bool areMostEqual = 2 * table.Pairs().Count(pair => pair.Left == pair.Right) > table.Entries.Length;
        if (found.Value is null && !areMostEqual)
            return learned;
        var observations = fitting.Observe(learned, table.Kinds);
        var entries =
            observations.Count == 0 ? null : new EqualIdEvidence(table.Kinds, observations).Reconcile(table.Entries);
        return entries is null ? learned : WithEntries(entries, observations);
    }

    /// <summary>As --same-landmarks says. The table only records how each landmark errs.</summary>
    public SampleState Told()
    {
        var plain = Settled(fitting.Read(TableSet.Identity, fitting.First));
        var lefts = Kinds.AllIdsOf([.. fitting.Frames.SelectMany(frame => frame.Problem.Left.Objects)]);
        var rights = Kinds.AllIdsOf([.. fitting.Frames.SelectMany(frame => frame.Problem.Right.Objects)]);
        if (lefts is null || rights is null)
            return plain;

        var ids = new Vocabulary(lefts.Ids.Intersect(rights.Ids));
        TableEntry[] entries = [.. Enumerable.Range(0, ids.Count).Select(k => new TableEntry(k, k, Probability: 1))];
        var table = new PointTable(
            ids,
            ids,
            LandmarkErrors.Learn(entries, fitting.Observe(plain, new KindPair(ids, ids)))
        );
        return fitting.Read(new TableSet([table], double.NegativeInfinity) { IsIdentity = true }, plain.Model);
    }

    // In a crowd, a start that misjudges the calibration's error finds few pairs, and recovers only slowly.
    private SampleState Settled(SampleState state)
    {
        double usual =
            Tuning.Search.VisibleShare * fitting.Frames.Sum(frame => Math.Min(frame.Left.Length, frame.Right.Length));
        for (int round = 0; round < Tuning.Common.Rounds && state.PairCount < usual; round++)
        {
            var next = fitting.Read(state.Tables, state.Model);
            if (next.PairCount <= (1 + Tuning.Groups.Convergence) * state.PairCount)
                break;
            state = next;
        }

        return state;
    }

    private SampleState WithEntries(TableEntry[] entries, List<Observation> observations)
    {
        var (left, right) = observations[0].Kinds;
        bool areAllEqual = Array.TrueForAll(entries, entry => left.Ids[entry.Left] == right.Ids[entry.Right]);
        var state = areAllEqual
            ? Told()
            : fitting.Read([new(left, right, LandmarkErrors.Learn(entries, observations))], fitting.First);

        // A numbering may flip in some frames, as a board's does. Names do not.
        double logBreak = left.Ids[0].Name is null ? -Math.Log(state.PairCount + 1) : double.NegativeInfinity;
        return state with { Tables = state.Tables with { LogBreak = logBreak } };
    }
}
