using HotPot.Solvers.Coherent.EqualIds;
using HotPot.Solvers.Coherent.Landmarks;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// Learns from a sample in steps. Unless equal ids hold, searches give the first object pairs; those give tables; the
/// tables give better pairs and a better model of them, and so better tables.
/// </summary>
internal sealed class RecordingLearning(LearningSample sample, PairLimits limits)
{
    private readonly SampleFitting fitting = new(sample, limits);

    public Lesson Learn(bool sameLandmarks, bool learnsTables)
    {
        var equalIds = new EqualIdLearning(fitting);
        bool isGiven = sample.Given.Count > 0;
        bool triesEqualIds = learnsTables && !sameLandmarks && !isGiven;
        var state = triesEqualIds ? equalIds.Assumed() : null;
        if (state is null && sample.Frames.Count < 2 && !isGiven)
            return new() { Remarks = ["nothing from so few frames: each is matched by itself"] };
        if (sameLandmarks)
            state = equalIds.Told();
        state ??= triesEqualIds ? equalIds.Reconciled(BySearch(learnsTables)) : BySearch(learnsTables);

        var learned = new LearnedModel(state.Model, state.Tables);
        var remarks = LessonText.Remarks(learned, state.Fitted, learnsTables, isGiven);
        return new()
        {
            Tables = LessonText.Tables(state.Tables),
            Remarks = triesEqualIds && state.Tables.IsIdentity ? [EqualIdText.Remark, .. remarks] : remarks,
            Warnings = triesEqualIds ? [.. EqualIdText.Warnings(state.Tables, sample.Frames[0].Rig)] : [],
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

    private SampleState BySearch(bool learnsTables)
    {
        var bySearch = fitting.Search();
        if (!learnsTables && sample.Given.Count == 0)
            return bySearch;
        var discovery = new TableDiscovery(sample, learnsTables);
        ILookup<KindPair, Observation> Observe(SampleState state) => fitting.Observe(state, discovery.KindsOf);
        var tables = discovery.Discover(() => Observe(bySearch));
        if (learnsTables && sample.Given.Count == 0 && tables.Count == 0)
            tables = Anchored(tables, Observe(bySearch));
        if (tables.Count == 0)
            return bySearch;

        var state = fitting.Read(tables, bySearch.Model);
        var observations = Observe(state);
        tables = tables.ConvertAll(table => discovery.Relearn(table, [.. observations[table.Kinds]]));
        state = fitting.Read(tables, state.Model);

        // The user's tables are not doubted.
        if (sample.Given.Count > 0)
            return state;
        var anchored = Anchored(tables, Observe(state));
        if (!anchored.SequenceEqual(tables))
            state = fitting.Read(anchored, state.Model);

        // Laplace's rule, on objects that all followed their tables.
        return state with
        {
            Tables = new(anchored, LogBreak: -Math.Log(observations.Sum(own => own.Count()) + 1)),
        };
    }
}
