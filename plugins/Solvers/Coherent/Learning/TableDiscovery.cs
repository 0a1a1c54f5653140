using HotPot.Solvers.Coherent.Landmarks;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>Finds the kinds of object in a sample, and a table for each pair of kinds whose ids last.</summary>
/// <param name="learnsTables">False to keep to the tables that the user gave.</param>
internal sealed class TableDiscovery(LearningSample sample, bool learnsTables)
{
    private readonly Kinds lefts = new(
        [.. sample.Frames.SelectMany(frame => frame.Left.Objects)],
        sample.Given.Select(TableLearning.LeftIdsOf)
    );
    private readonly Kinds rights = new(
        [.. sample.Frames.SelectMany(frame => frame.Right.Objects)],
        sample.Given.Select(TableLearning.RightIdsOf)
    );

    public KindPair? KindsOf(LandmarkSet left, LandmarkSet right) =>
        lefts.Of(left) is { } leftKind && rights.Of(right) is { } rightKind ? new(leftKind, rightKind) : null;

    /// <param name="observe">The object pairs that searches found, under the kinds as they then are.</param>
    public List<PointTable> Discover(Func<ILookup<KindPair, Observation>> observe)
    {
        while (true)
        {
            var observations = observe();
            var tables = Drafts(observations);
            var served = tables.FindAll(table => !IsOwn(table, tables, [.. observations[table.Kinds]]));
            var own = tables.Except(served).ToList();

            // A few objects can fit a table of their own by chance, so a part is judged by most of its objects.
            bool Stands(Func<KindPair, bool> involves)
            {
                int Objects(List<PointTable> of) =>
                    of.Where(table => involves(table.Kinds)).Sum(table => observations[table.Kinds].Count());
                return Objects(own) > Objects(served);
            }

            int dropped = lefts.KeepParts(kind => Stands(kinds => kinds.Left == kind));
            dropped += rights.KeepParts(kind => Stands(kinds => kinds.Right == kind));
            if (dropped == 0)
                return tables;
        }
    }

    public PointTable Relearn(PointTable table, IReadOnlyList<Observation> observations) =>
        observations.Count == 0
            ? table
            : TableLearning.Learn(table.Kinds, observations, Tuning.Tables.Rounds, GivenFor(table.Kinds));

    private static bool IsOwn(PointTable table, List<PointTable> all, List<Observation> observations)
    {
        var larger = all.FindAll(other => other.Left.Count + other.Right.Count > table.Left.Count + table.Right.Count);
        return larger.Count > 0 && !larger.Exists(other => Serves(other, table, observations));
    }

    // Its entries fit the objects more as their own table does than as chance does, on a logarithmic scale.
    private static bool Serves(PointTable other, PointTable table, List<Observation> observations)
    {
        var entries = other.EntriesFor(table.Kinds);
        if (observations.Count == 0 || 2 * entries.Length < table.Entries.Length)
            return false;
        double Scatter(TableEntry[] by) =>
            EntryScales.Of(by.Select(entry => new CandidateEntry(entry.Left, entry.Right, observations))).Total;
        var all = new CandidateList(observations, table.Left.IndicesOutside([]), table.Right.IndicesOutside([]));
        return Scatter(entries) <= Math.Sqrt(Scatter(table.Entries) * Robust.DeviationPerMedian * all.ChanceResidual);
    }

    private KindPair KindsOf(LandmarkTable table) =>
        new(lefts.Holding(TableLearning.LeftIdsOf(table)), rights.Holding(TableLearning.RightIdsOf(table)));

    private LandmarkTable? GivenFor(KindPair kinds) => sample.Given.FirstOrDefault(table => KindsOf(table) == kinds);

    private List<PointTable> Drafts(ILookup<KindPair, Observation> observations)
    {
        List<PointTable> tables = [];
        foreach (var kinds in sample.Given.Select(KindsOf).Union(observations.Select(own => own.Key)))
        {
            List<Observation> own = [.. observations[kinds]];
            var given = GivenFor(kinds);
            if (given is null && !(learnsTables && LastingIds.Predict(own)))
                continue;
            var table = TableLearning.Learn(kinds, own, rounds: 2, given);
            if (given is not null || LastingIds.Hold(table, own))
                tables.Add(table);
        }

        return tables;
    }
}
