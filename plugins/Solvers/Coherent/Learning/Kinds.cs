using HotPot.Solvers.Coherent.Landmarks;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// The kinds of object that one camera shows, told by their sets of point ids. A hand's 0 to 20 are among a pose's 0 to
/// 32, and so are those of a person who is half hidden. Such a part is a kind on trial: it stays one only if it turns
/// out to have a table of its own.
/// </summary>
internal sealed class Kinds
{
    private readonly Dictionary<Vocabulary, Vocabulary> wholes = [];

    /// <param name="given">Ids that the user's tables name, a set for each table.</param>
    public Kinds(IReadOnlyList<LandmarkSet> objects, IEnumerable<Id[]> given)
    {
        var byIds = objects.GroupBy(IdsOf, SequenceComparer.Instance);
        var sets = byIds.Select(same => (Ids: same.Key, Count: same.Count()));
        List<Draft> drafts = [];
        foreach (var (ids, count) in sets.OrderByDescending(set => set.Ids.Length).ThenByDescending(set => set.Count))
        {
            Add(drafts, ids, isFrequent: count > 1 + Tuning.Common.OutlierShare * objects.Count);
            if (drafts.Count > Tuning.Tables.MostKinds)
                break;
        }

        int largestObject = objects.Select(set => set.Points.Length).DefaultIfEmpty().Max();
        if (drafts.Count > Tuning.Tables.MostKinds)
            drafts.Clear();
        drafts.RemoveAll(draft =>
            (draft.Whole ?? draft).Ids.Count
            > Math.Min(SurfaceTuning.Default.MostLandmarks, Tuning.Tables.MostIdsEachPoint * largestObject)
        );
        foreach (var ids in given)
            Add(drafts, ids, isFrequent: false);

        var vocabularies = drafts.ToDictionary(draft => draft, draft => new Vocabulary(draft.Ids));
        All = [.. vocabularies.Values];
        foreach (var part in drafts.Where(draft => draft.Whole is not null))
            wholes[vocabularies[part]] = vocabularies[part.Whole!];
    }

    public List<Vocabulary> All { get; }

    /// <summary>The ids of all the objects as one kind; null if they are too many to be one.</summary>
    public static Vocabulary? AllIdsOf(IReadOnlyList<LandmarkSet> objects)
    {
        if (objects.Count == 0)
            return null;
        var ids = new Vocabulary(objects.SelectMany(IdsOf));
        return ids.Count <= Tuning.Tables.MostIdsEachPoint * objects.Max(set => set.Points.Length) ? ids : null;
    }

    public Vocabulary? Of(LandmarkSet set) => Vocabulary.Closest(All, set);

    /// <summary>The smallest of the kinds that have most of these ids.</summary>
    public Vocabulary Holding(Id[] ids) =>
        All.MaxBy(kind => (ids.Count(id => kind.IndexOf(id) != Group.Unseen), -kind.Count))!;

    /// <summary>Lets the objects of the parts that fail the test count as their wholes from now on.</summary>
    /// <returns>How many failed.</returns>
    public int KeepParts(Func<Vocabulary, bool> hasOwnTable) =>
        All.RemoveAll(kind => wholes.ContainsKey(kind) && !hasOwnTable(kind));

    private static Id[] IdsOf(LandmarkSet set) => Array.ConvertAll(set.Points.ToArray(), point => point.Id);

    private static void Add(List<Draft> drafts, Id[] ids, bool isFrequent)
    {
        var closest = drafts.MaxBy(draft => (ids.Count(draft.Ids.Contains), -draft.Ids.Count));
        if (closest is null || 2 * ids.Count(closest.Ids.Contains) < ids.Length)
        {
            drafts.Add(new([.. ids], whole: null));
            return;
        }

        var whole = closest.Whole ?? closest;
        whole.Ids.UnionWith(ids);
        if (
            isFrequent
            && ids.Length <= Tuning.Tables.LargestPart * closest.Ids.Count
            && drafts.Count < Tuning.Tables.MostKinds
        )
            drafts.Add(new([.. ids], whole));
    }

    private sealed class Draft(HashSet<Id> ids, Draft? whole)
    {
        public HashSet<Id> Ids => ids;

        public Draft? Whole => whole;
    }

    private sealed class SequenceComparer : IEqualityComparer<Id[]>
    {
        public static SequenceComparer Instance { get; } = new();

        public bool Equals(Id[]? x, Id[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(Id[] ids) => HashCode.Combine(ids.Length, ids[0], ids[ids.Length / 2], ids[^1]);
    }
}
