using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Skeletons;

/// <summary>
/// Finds a skeleton in a tree of values, under the keys that HotPot, COCO, DeepLabCut and Anipose use.
/// </summary>
internal static class SkeletonNodes
{
    // In the order of preference: a multi-animal project's "bodyparts" is a placeholder.
    private static readonly string[] NameKeys =
    [
        "multianimalbodyparts",
        "landmarks",
        "keypoints",
        "keypointnames",
        "bodyparts",
        "nodenames",
        "nodes",
        "names",
    ];
    private static readonly string[] BoneKeys = ["bones", "skeleton", "edges", "connections", "scheme"];
    private static readonly string[] SideKeys = ["sides", "symmetries", "flippairs"];

    /// <summary>Null if no map in it lists names, or bones between names.</summary>
    public static Skeleton? Find(Node node, string name)
    {
        var chains = ListUnder(node, BoneKeys, item => item.Kind == NodeKind.List);
        static List<string> TextsOf(IEnumerable<Node> items) =>
            [.. items.Where(item => item.Kind == NodeKind.Text).Select(item => item.Text)];
        var names = TextsOf(ListUnder(node, NameKeys, item => item.Kind == NodeKind.Text));
        if (names.Count == 0)
            names = [.. TextsOf(chains.SelectMany(chain => chain.Items)).Distinct()];
        if (names.Count == 0)
            return node.Items.Select(item => Find(item, name)).FirstOrDefault(found => found is not null);
        if (names.CountBy(own => own).FirstOrDefault(own => own.Value > 1).Key is { } twice)
            throw new InputException($"the landmark '{twice}' is listed twice", "Give each its own name.", node.Place);

        // COCO counts from 1, and most others from 0.
        var sides = ListUnder(node, SideKeys, item => item.Items.Count == 2);
        double[] numbers = [.. chains.Concat(sides).SelectMany(chain => chain.Items, (_, item) => item.Number)];
        bool isCoco =
            node.Find(key => key == "keypoints") is not null && node.Find(key => key == "skeleton") is not null;
        int first = !numbers.Contains(0) && (isCoco || numbers.Contains(names.Count)) ? 1 : 0;
        string? Numbered(double number) =>
            double.IsInteger(number) ? names.ElementAtOrDefault((int)number - first) : null;
        string NameOf(Node item) =>
            (item.Kind == NodeKind.Text ? names.Find(item.Text.Equals) : Numbered(item.Number))
            ?? throw new InputException(
                $"'{item}' is not among its {names.Count} landmarks",
                "Join only landmarks that it lists.",
                item.Place
            );
        (string, string)[] Joined(IEnumerable<Node> lists) =>
            [.. lists.SelectMany(list => list.Items.Zip(list.Items.Skip(1), (a, b) => (NameOf(a), NameOf(b))))];
        return new(name, names) { Bones = Joined(chains), Sides = Joined(sides) };
    }

    private static IReadOnlyList<Node> ListUnder(Node map, string[] keys, Func<Node, bool> isItem)
    {
        var lists = keys.Select(key => map.Find(key.Equals))
            .Where(list => list is { Kind: NodeKind.List, Items.Count: > 0 });
        return lists.FirstOrDefault(list => list!.Items.All(isItem))?.Items ?? [];
    }
}
