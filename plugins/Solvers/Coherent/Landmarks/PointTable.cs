namespace HotPot.Solvers.Coherent.Landmarks;

/// <summary>A pair of landmarks, by index in their vocabularies.</summary>
/// <param name="Bias">Its usual residual across the planes, in radii.</param>
/// <param name="Noise">Its noise relative to the table's other entries.</param>
internal readonly record struct TableEntry(int Left, int Right, double Probability, double Bias = 0, double Noise = 1);

/// <summary>A left and a right kind of object.</summary>
internal readonly record struct KindPair(Vocabulary Left, Vocabulary Right)
{
    /// <summary>Those of the pairs that these kinds have the ids for.</summary>
    public TableEntry[] EntriesOf(IEnumerable<LandmarkPair> pairs)
    {
        var (left, right) = this;
        var entries = pairs.Select(pair => new TableEntry(
            left.IndexOf(pair.Left),
            right.IndexOf(pair.Right),
            pair.Probability
        ));
        return [.. entries.Where(entry => entry.Left != Group.Unseen && entry.Right != Group.Unseen)];
    }
}

/// <summary>Which landmark of a left kind of object is which of a right kind.</summary>
internal sealed record PointTable(Vocabulary Left, Vocabulary Right, TableEntry[] Entries)
{
    public KindPair Kinds => new(Left, Right);

    public int SureEntries => Entries.Count(entry => entry.Probability >= Confidence.Sure);

    /// <summary>The entries that other kinds have the ids for, under those kinds' numbers.</summary>
    public TableEntry[] EntriesFor(KindPair kinds) => kinds.EntriesOf(Pairs());

    public IEnumerable<LandmarkPair> Pairs() =>
        Entries.Select(entry => new LandmarkPair(Left.Ids[entry.Left], Right.Ids[entry.Right], entry.Probability));

    public LandmarkTable ToPublic(string name)
    {
        var pairs = Pairs().ToList();
        return new(name, pairs)
        {
            LeftAlone = [.. Left.Ids.Except(pairs.Select(pair => pair.Left))],
            RightAlone = [.. Right.Ids.Except(pairs.Select(pair => pair.Right))],
        };
    }
}
