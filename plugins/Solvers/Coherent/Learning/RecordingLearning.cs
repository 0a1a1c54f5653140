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
        if (frames.Length < 2 && sample.Given.Count == 0)
            return new() { Remarks = ["nothing from so few frames: each is matched by itself"] };
        var first = PairLearning.First(frames);
        var (model, tables, fitted) = sameLandmarks ? WithEqualIds(first) : WithUnknownIds(first, learnsTables);
        var learned = new LearnedModel(model, tables);
        return new()
        {
            Tables = LessonText.Tables(tables),
            Remarks = LessonText.Remarks(learned, fitted, learnsTables, sample.Given.Count > 0),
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

    private State WithEqualIds(PairModel first)
    {
        var plain = Read(TableSet.Identity, first);
        if (Kinds.AllIdsOf([.. sample.Frames.SelectMany(frame => frame.Left.Objects)]) is not { } ids)
            return plain;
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
                reading.Covers(cell) ? limits.Allowed(frame, cell, reading.Fit(cell)) : searched[k].Fits[cell];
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
    private sealed record State(PairModel Model, TableSet Tables, FrameFits[] Fitted);
}
