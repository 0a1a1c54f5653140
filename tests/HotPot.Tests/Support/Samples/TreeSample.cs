using System.Text.Json;
using System.Text.Json.Nodes;

namespace HotPot.Tests.Support.Samples;

/// <summary>Files of maps and lists.</summary>
/// <param name="Syntax">One of <see cref="TreeSyntaxes"/>.</param>
internal sealed record TreeSample(Func<JsonNode, byte[]> Syntax, params (string Name, JsonNode Root)[] Trees) : Sample
{
    public static TreeSample Of(Func<JsonNode, byte[]> syntax, object tree) => new(syntax, ("file", Tree(tree)));

    public static JsonNode Tree(object tree) => JsonSerializer.SerializeToNode(tree)!;

    /// <summary>A change is in one of the maps that have its key, as a slip of the hand is, or in all.</summary>
    public bool IsEditedByHand { get; init; }

    public override IEnumerable<(string Name, byte[] Bytes)> Files() =>
        Trees.Select(tree => (tree.Name, Syntax(tree.Root)));

    public override (Sample Sample, Change Change) Changed(Random random)
    {
        var copy = this with { Trees = Array.ConvertAll(Trees, tree => (tree.Name, tree.Root.DeepClone())) };
        var maps = copy.Trees.SelectMany(tree => MapsIn(tree.Root)).ToList();
        string[] keys = [.. maps.SelectMany(map => map.Select(entry => entry.Key)).Distinct()];
        var change = Draw(random, keys[random.Next(keys.Length)]);
        JsonObject[] owners = [.. maps.Where(map => map.ContainsKey(change.Old))];
        bool isInOne = IsEditedByHand && random.Next(2) == 0;
        double place = random.NextDouble();
        foreach (var map in isInOne ? random.GetItems(owners, 1) : owners)
            Apply(change, map, place);

        return (copy, change);
    }

    /// <param name="place">Where the key goes, as a share of the map.</param>
    private static void Apply(Change change, JsonObject map, double place)
    {
        var value = map[change.Old];
        int at = change.Kind == ChangeKind.Renamed ? map.IndexOf(change.Old) : (int)(place * map.Count);
        if (change.Kind == ChangeKind.Added)
            value = Other(value);
        else
            map.Remove(change.Old);

        map.Insert(at, change.Kind == ChangeKind.Moved ? change.Old : change.New, value);
    }

    // Of the same shape, but with other fractions, so that it shows if it is read instead.
    private static JsonNode? Other(JsonNode? node) =>
        node switch
        {
            JsonObject map => new JsonObject(map.Select(entry => KeyValuePair.Create(entry.Key, Other(entry.Value)))),
            JsonArray list => new JsonArray([.. list.Select(Other)]),
            JsonValue value when value.TryGetValue(out double number) && !double.IsInteger(number) => 0.9 * number,
            _ => node?.DeepClone(),
        };

    private static IEnumerable<JsonObject> MapsIn(JsonNode? node) =>
        node switch
        {
            JsonObject map => map.SelectMany(entry => MapsIn(entry.Value)).Prepend(map),
            JsonArray list => list.SelectMany(MapsIn),
            _ => [],
        };
}
