using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Learning;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// Makes the tables of pairs of cameras into tables of all, in which a third camera settles what two got wrong.
/// </summary>
internal static class SharedTables
{
    /// <param name="lessons">One for each of the pairs.</param>
    public static List<CameraLandmark> Of(GroupSample sample, ViewPairs pairs, IReadOnlyList<Lesson> lessons)
    {
        Kinds[] kinds =
        [
            .. sample.Rig.Cameras.Select(
                (_, view) => new Kinds([.. sample.Frames.SelectMany(frame => frame.Views[view].Objects)], given: [])
            ),
        ];
        List<Link> links = [];
        foreach (var ((left, right), lesson) in pairs.All.Zip(lessons))
        {
            foreach (var table in lesson.Tables.Where(_ => kinds[left].All.Count > 0 && kinds[right].All.Count > 0))
                links.Add(
                    new(
                        new(left, kinds[left].Holding(TableLearning.LeftIdsOf(table))),
                        new(right, kinds[right].Holding(TableLearning.RightIdsOf(table))),
                        table
                    )
                );
        }

        return [.. Families(links).SelectMany((family, k) => Merge(sample, family, $"{k + 1}"))];
    }

    // Kinds that tables connect are one kind of object.
    private static List<List<Link>> Families(List<Link> links)
    {
        List<List<Link>> families = [];
        foreach (var link in links)
        {
            bool Touches(Link other) =>
                other.Left == link.Left
                || other.Left == link.Right
                || other.Right == link.Left
                || other.Right == link.Right;
            var touched = families.FindAll(family => family.Exists(Touches));
            families.RemoveAll(touched.Contains);
            families.Add([.. touched.SelectMany(family => family), link]);
        }

        return families;
    }

    private static IEnumerable<CameraLandmark> Merge(GroupSample sample, List<Link> family, string table)
    {
        IEnumerable<(int View, Id Id)> IdsOf(Link link) =>
            [
                .. TableLearning.LeftIdsOf(link.Table).Select(id => (link.Left.View, id)),
                .. TableLearning.RightIdsOf(link.Table).Select(id => (link.Right.View, id)),
            ];
        string NameOf(int view) => sample.Rig.Cameras[view].Name;

        // The camera with the most ids names the landmarks.
        var byView = family.SelectMany(IdsOf).Distinct().GroupBy(item => item.View);
        var mostFirst = byView.OrderByDescending(own => own.Count());
        var inOrder = mostFirst.ThenBy(own => NameOf(own.Key), StringComparer.Ordinal);
        var items = inOrder.SelectMany(own => own.OrderBy(item => item.Id)).ToList();
        var numberOf = items.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var votes = family.SelectMany(
            link => link.Table.Pairs,
            (link, pair) =>
                new Vote(
                    numberOf[(link.Left.View, pair.Left)],
                    numberOf[(link.Right.View, pair.Right)],
                    pair.Probability
                )
        );
        var compared = family.Select(link => (link.Left.View, link.Right.View)).ToHashSet();
        var clusters = Consensus.Of([.. items.Select(item => item.View)], [.. votes], (a, b) =>
            compared.Contains((a, b)) || compared.Contains((b, a))
        );
        var alone = Enumerable.Range(0, items.Count).Except(clusters.SelectMany(cluster => cluster.Items));
        var givenNames = sample.Given.ToLookup(entry => (entry.Camera, entry.Point), entry => (Id?)entry.Landmark);
        HashSet<Id> used = [];
        foreach (var (members, support) in clusters.Concat(alone.Select(item => new Cluster([item], Support: 1))))
        {
            var own = members.ConvertAll(item => (Camera: NameOf(items[item].View), items[item].Id));
            var given = own.SelectMany(item => givenNames[item]).FirstOrDefault();
            var name = given ?? own[0].Id;
            bool isFree =
                given is not null
                || (items[members[0]].View == items[0].View && !sample.Given.Any(entry => entry.Landmark == name));
            if (!isFree || !used.Add(name))
                name = Id.Parse($"{own[0].Camera}:{own[0].Id}");
            foreach (var (camera, id) in own)
                yield return new(camera, id, table, name, support);
        }
    }

    private readonly record struct ViewKind(int View, Vocabulary Kind);

    private sealed record Link(ViewKind Left, ViewKind Right, LandmarkTable Table);
}
