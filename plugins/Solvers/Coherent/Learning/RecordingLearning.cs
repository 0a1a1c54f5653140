using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// Learns from a sample in steps. Searches give the first object pairs; those give tables; the tables give better
/// pairs and a better model of them, and so better tables.
/// </summary>
internal sealed class RecordingLearning(LearningSample sample, PairLimits limits)
{
    private readonly MappedFrame[] frames = [.. sample.Frames.Select(problem => new MappedFrame(problem))];

    // Empty where equal ids make a search needless.
    private FrameFits[] searched = [];

    public Lesson Learn(bool sameLandmarks, bool learnsTables)
    {
        var first = new Lazy<PairModel>(() => PairLearning.First(frames));
        bool isOpen = !sameLandmarks && learnsTables && sample.Given.Count == 0;
        var byEqualIds = isOpen ? EqualIdObjects.Find(frames) : null;
        var assumed = byEqualIds is { Count: > 0 } ? AssumingEqualIds(byEqualIds, first.Value) : null;
        if (assumed is null && frames.Length < 2 && sample.Given.Count == 0)
            return new() { Remarks = ["nothing from so few frames: each is matched by itself"] };

        var state = assumed ?? (sameLandmarks ? WithEqualIds(first.Value) : WithUnknownIds(first.Value, learnsTables));
        var (model, tables, fitted) =
            isOpen && assumed is null ? Reconciled(state, first.Value, arePlausible: byEqualIds is not null) : state;
        var learned = new LearnedModel(model, tables);
        var remarks = LessonText.Remarks(learned, fitted, learnsTables, sample.Given.Count > 0);
        return new()
        {
            Tables = LessonText.Tables(tables),
            Remarks = isOpen && tables.IsIdentity ? [LessonText.EqualIds, .. remarks] : remarks,
            Warnings = isOpen ? [.. LessonText.Warnings(tables, frames[0].Problem.Rig)] : [],
            Data = LearnedModelLayout.Pack(learned),
        };
    }

    // Where most landmarks have no sure partner, the detectors may be unlike.
    private static List<PointTable> Anchored(List<PointTable> tables, ILookup<KindPair, Observation> observations)
    {
        List<PointTable> anchored = [.. tables];
        foreach (var own in observations)
        {
            int known = tables.FindIndex(table => table.Kinds == own.Key);
            bool isSure = known >= 0 && 2 * tables[known].SureEntries > tables[known].Entries.Length;
            if (isSure || AnchoredTable.Learn(own.Key, [.. own]) is not { } table)
                continue;
            if (known >= 0)
                anchored[known] = table;
            else
                anchored.Add(table);
        }

        return anchored;
    }

    // Null where the sample leaves enough doubt for a search.
    private State? AssumingEqualIds(List<Observation> observations, PairModel first)
    {
        var evidence = new EqualIdEvidence(observations[0].Kinds, observations);
        return evidence.IsDoubtful ? null : WithEntries(evidence.Reconcile(learned: [])!, observations, first);
    }

    // A learned table keeps only those differences from equal ids that are clear, unless most are.
    private State Reconciled(State learned, PairModel first, bool arePlausible)
    {
        if (learned.Tables.Tables is not [{ Entries.Length: > 1 } table])
            return learned;
        if (!arePlausible && 2 * table.Pairs().Count(pair => pair.Left == pair.Right) <= table.Entries.Length)
            return learned;
        List<Observation> observations = [.. Observe(learned, (_, _) => table.Kinds)[table.Kinds]];
        var entries =
            observations.Count == 0 ? null : new EqualIdEvidence(table.Kinds, observations).Reconcile(table.Entries);
        return entries is null ? learned : WithEntries(entries, observations, first);
    }

    private State WithEntries(TableEntry[] entries, List<Observation> observations, PairModel first)
    {
        var (left, right) = observations[0].Kinds;
        var state = Array.TrueForAll(entries, entry => left.Ids[entry.Left] == right.Ids[entry.Right])
            ? WithEqualIds(first)
            : Read(
                new([new(left, right, LandmarkErrors.Learn(entries, observations))], double.NegativeInfinity),
                first
            );

        // A numbering may flip in some frames, as a board's does. Names do not.
        double logBreak = left.Ids[0].Name is null ? -Math.Log(state.PairCount + 1) : double.NegativeInfinity;
        return state with { Tables = state.Tables with { LogBreak = logBreak } };
    }

    private State WithEqualIds(PairModel first)
    {
        var plain = Read(TableSet.Identity, first);

        // In a crowd, a start that misjudges the calibration's error finds few pairs, and recovers only slowly.
        int possible = frames.Sum(frame => Math.Min(frame.Left.Length, frame.Right.Length));
        for (
            int round = 0;
            round < Tuning.Common.Rounds && plain.PairCount < Tuning.Search.VisibleShare * possible;
            round++
        )
        {
            var next = Read(TableSet.Identity, plain.Model);
            if (next.PairCount <= (1 + Tuning.Groups.Convergence) * plain.PairCount)
                break;
            plain = next;
        }
        var lefts = Kinds.AllIdsOf([.. sample.Frames.SelectMany(frame => frame.Left.Objects)]);
        var rights = Kinds.AllIdsOf([.. sample.Frames.SelectMany(frame => frame.Right.Objects)]);
        if (lefts is null || rights is null)
            return plain;

        var ids = new Vocabulary(lefts.Ids.Intersect(rights.Ids));
        var kinds = new KindPair(ids, ids);
        TableEntry[] entries = [.. Enumerable.Range(0, ids.Count).Select(k => new TableEntry(k, k, Probability: 1))];
        var table = new PointTable(
            ids,
            ids,
            LandmarkErrors.Learn(entries, [.. Observe(plain, (_, _) => kinds)[kinds]])
        );
        return Read(new([table], double.NegativeInfinity) { IsIdentity = true }, plain.Model);
    }

    private State WithUnknownIds(PairModel first, bool learnsTables)
    {
        searched = ForEachFrame(k => Search(frames[k], first));
        var bySearch = new State(PairLearning.Learn(searched, first), TableSet.None, searched);
        if (!learnsTables && sample.Given.Count == 0)
            return bySearch;
        var discovery = new TableDiscovery(sample, learnsTables);
        var tables = discovery.Discover(() => Observe(bySearch, discovery.KindsOf));
        if (learnsTables && sample.Given.Count == 0 && tables.Count == 0)
            tables = Anchored(tables, Observe(bySearch, discovery.KindsOf));
        if (tables.Count == 0)
            return bySearch;

        var state = Read(new(tables, double.NegativeInfinity), bySearch.Model);
        var observations = Observe(state, discovery.KindsOf);
        tables = tables.ConvertAll(table => discovery.Relearn(table, [.. observations[table.Kinds]]));
        state = Read(new(tables, double.NegativeInfinity), state.Model);

        var anchored = sample.Given.Count == 0 ? Anchored(tables, Observe(state, discovery.KindsOf)) : tables;
        if (!anchored.SequenceEqual(tables))
            state = Read(new(anchored, double.NegativeInfinity), state.Model);

        // Laplace's rule, on objects that all followed their tables. The user's tables are not doubted.
        return sample.Given.Count > 0
            ? state
            : state with
            {
                Tables = new(anchored, LogBreak: -Math.Log(observations.Sum(own => own.Count()) + 1)),
            };
    }

    private FrameFits Search(MappedFrame frame, PairModel model)
    {
        var study = new FrameStudy(frame, model, TableSet.None, limits);
        study.SearchRival();
        return new(frame, study.Fits);
    }

    // Objects that no table covers keep what the search made of them.
    private State Read(TableSet tables, PairModel before)
    {
        var fitted = ForEachFrame(k =>
        {
            var frame = frames[k];
            var reading = new TableLookup(tables, frame);
            PairFit? FitOf(int cell) =>
                reading.Covers(cell)
                    ? limits.Allowed(frame, cell, reading.Fit(cell))
                    : searched.ElementAtOrDefault(k)?.Fits[cell];
            return new(frame, [.. frame.Cells.Select(FitOf)]);
        });
        return new(PairLearning.Learn(fitted, before), tables, fitted);
    }

    private ILookup<KindPair, Observation> Observe(State state, Func<LandmarkSet, LandmarkSet, KindPair?> kindsOf)
    {
        List<Observation> observations = [];
        foreach (var (k, own) in state.Fitted.Index())
        {
            var (frame, fits) = own;
            foreach (var pair in own.Choose(state.Model))
            {
                int cell = frame.CellOf(pair);
                var search = searched.Length == 0 ? null : searched[k].Fits[cell];
                var left = frame.Problem.Left.Objects[pair.Left];
                var right = frame.Problem.Right.Objects[pair.Right];
                if (kindsOf(left, right) is { } kinds)
                    observations.Add(new(frame, cell, kinds, fits[cell]!, search, state.Model.Unit));
            }
        }

        return observations.ToLookup(seen => seen.Kinds);
    }

    private FrameFits[] ForEachFrame(Func<int, FrameFits> fit)
    {
        var fitted = new FrameFits[frames.Length];
        Threads.For(frames.Length, sample.Threads, k => fitted[k] = fit(k));
        return fitted;
    }

    /// <summary>What is known after a step, with the sample as it then looks.</summary>
    private sealed record State(PairModel Model, TableSet Tables, FrameFits[] Fitted)
    {
        public int PairCount => Fitted.Sum(own => own.Choose(Model).Length);
    }
}
