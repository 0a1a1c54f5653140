using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using PureHDF;

namespace HotPot.Tests.Support.Samples;

/// <summary>Writes maps and lists in each syntax that is read.</summary>
internal static class TreeSyntaxes
{
    public static byte[] Json(JsonNode root) => Bytes(root.ToJsonString());

    public static byte[] JsonLines(JsonNode root) => Lines(root.AsArray().Select(item => item!.ToJsonString()));

    public static byte[] Yaml(JsonNode root) => Lines(YamlLines(root.AsObject()));

    public static byte[] Toml(JsonNode root) => Lines(TomlLines(root.AsObject()));

    public static byte[] Xml(JsonNode root) => Bytes($"<?xml version=\"1.0\"?>\n{Element("opencv_storage", root)}\n");

    public static byte[] ProtoText(JsonNode root) => Lines(Fields(root.AsObject()));

    /// <summary>KITTI's: a key and its numbers on one line.</summary>
    public static byte[] KeyedLines(JsonNode root) =>
        Lines(root.AsObject().Select(entry => $"{entry.Key}: {Spaced(entry.Value!)}"));

    /// <summary>bodypose3d's: a key on one line, and its rows below.</summary>
    public static byte[] KeyedRows(JsonNode root) =>
        Lines(root.AsObject().SelectMany(entry => Rows(entry.Value!).Prepend($"{entry.Key}:")));

    /// <summary>iBUG's: keys with single values, and then rows in braces.</summary>
    public static byte[] Pts(JsonNode header, JsonNode points) =>
        [.. KeyedLines(header), .. Lines(["{", .. Rows(points), "}"])];

    public static byte[] Pickle(JsonNode root) => [0x80, 4, .. Pickled(root), (byte)'.'];

    public static byte[] Npz(JsonNode root)
    {
        static byte[] Npy(JsonNode array) =>
            BinaryForms.Npy(string.Concat(Shape(array).Select(size => $"{size}, ")), Numbers(array));
        return BinaryForms.Npz([.. root.AsObject().Select(entry => (entry.Key, Npy(entry.Value!)))]);
    }

    public static byte[] Hdf5(JsonNode root)
    {
        var file = new H5File();
        foreach (var (key, array) in root.AsObject())
        {
            bool isText = Leaves(array!).Any(leaf => leaf.GetValueKind() == JsonValueKind.String);
            file[key] = isText
                ? array.Deserialize<string[]>()!
                : new H5Dataset(Numbers(array!), fileDims: Shape(array!));
        }

        using var stream = new MemoryStream();
        file.Write(stream);
        return stream.ToArray();
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Lines(IEnumerable<string> lines) => Bytes(string.Concat(lines.Select(line => line + "\n")));

    private static IEnumerable<JsonNode> Leaves(JsonNode node) =>
        node is JsonArray list ? list.SelectMany(item => Leaves(item!)) : [node];

    private static double[] Numbers(JsonNode array) => [.. Leaves(array).Select(leaf => leaf.Deserialize<double>())];

    private static ulong[] Shape(JsonNode node) =>
        node is JsonArray list ? [(ulong)list.Count, .. Shape(list[0]!)] : [];

    private static string Spaced(JsonNode node) => string.Join(' ', Leaves(node));

    private static IEnumerable<string> Rows(JsonNode matrix) => matrix.AsArray().Select(row => Spaced(row!));

    private static IEnumerable<string> YamlLines(JsonObject map) =>
        map.SelectMany(entry =>
            entry.Value is JsonObject inner
                ? YamlLines(inner).Select(line => "  " + line).Prepend($"{entry.Key}:")
                : [$"{entry.Key}: {entry.Value!.ToJsonString()}"]
        );

    private static IEnumerable<string> TomlLines(JsonObject map) =>
        map.SelectMany(entry =>
            entry.Value is JsonObject inner
                ? TomlLines(inner).Prepend($"[{entry.Key}]")
                : [$"{entry.Key}={entry.Value!.ToJsonString()}"]
        );

    private static string Element(string name, JsonNode node)
    {
        var children = (node as JsonObject)?.Select(entry => Element(entry.Key, entry.Value!));
        return $"<{name}>{(children is null ? Spaced(node) : string.Join('\n', children))}</{name}>";
    }

    private static IEnumerable<string> Fields(JsonObject map) =>
        from entry in map
        from value in Leaves(entry.Value!)
        select value is JsonObject inner
            ? $"{entry.Key} {{\n{string.Join('\n', Fields(inner))}\n}}"
            : $"{entry.Key}: {value.ToJsonString()}";

    private static byte[] Pickled(JsonNode node)
    {
        static IEnumerable<byte> OfEntry(KeyValuePair<string, JsonNode?> entry) =>
            [.. BinaryForms.Text(entry.Key), .. Pickled(entry.Value!)];
        return node.GetValueKind() switch
        {
            JsonValueKind.Object => [.. "}("u8, .. node.AsObject().SelectMany(OfEntry), (byte)'u'],
            JsonValueKind.Array => [.. "]("u8, .. node.AsArray().SelectMany(item => Pickled(item!)), (byte)'e'],
            JsonValueKind.String => BinaryForms.Text(node.ToString()),
            _ => [(byte)'G', .. BitConverter.GetBytes(node.Deserialize<double>()).Reverse()],
        };
    }
}
