using System.Globalization;
using HotPot.Tables;

namespace HotPot.Loaders.Syntax;

internal enum NodeKind
{
    Null,
    Number,
    Text,
    List,
    Map,
}

/// <summary>
/// A value that can be taken whole or walked part by part, once. That lets one reader serve trees in memory and
/// streams.
/// </summary>
internal interface ICursor
{
    NodeKind Kind { get; }

    Node Read();

    IEnumerable<Node> ReadItems();

    IEnumerable<(string Key, ICursor Value)> ReadEntries();
}

/// <summary>A value of JSON, YAML, XML, TOML, text protobuf, a pickle or a NumPy array.</summary>
internal sealed class Node(NodeKind kind) : ICursor
{
    public static readonly Node Null = new(NodeKind.Null);

    public NodeKind Kind { get; } = kind;

    public double Number { get; init; } = double.NaN;

    public string Text { get; init; } = "";

    /// <summary>A list's items or a map's values.</summary>
    public IReadOnlyList<Node> Items { get; init; } = [];

    /// <summary>A map's keys as written; they may repeat.</summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>From 1; 0 where there are no lines.</summary>
    public int Line { get; init; }

    public string? Place => Line > 0 ? $"line {Line}" : null;

    /// <summary>Also in quotes.</summary>
    public bool IsNumber => Unquoted().Kind == NodeKind.Number;

    public static Node Of(double number, int line = 0) => new(NodeKind.Number) { Number = number, Line = line };

    public static Node Of(string text, int line = 0) => new(NodeKind.Text) { Text = text, Line = line };

    public static Node List(IReadOnlyList<Node> items, int line = 0) =>
        new(NodeKind.List) { Items = items, Line = line };

    public static Node Map(IReadOnlyList<string> keys, IReadOnlyList<Node> values, int line = 0) =>
        new(NodeKind.Map)
        {
            Keys = keys,
            Items = values,
            Line = line,
        };

    /// <summary>A number if the text spells one, as C, Python or OpenCV do.</summary>
    public static Node Scalar(string text, int line = 0) =>
        text.Trim().ToLowerInvariant() switch
        {
            "" or "null" or "none" or "~" or "na" or "n/a" => Null,
            "nan" or ".nan" or "-nan" => Of(double.NaN, line),
            "inf" or ".inf" or "-inf" or "-.inf" => Of(double.PositiveInfinity, line),
            var other => double.TryParse(
                other.Replace('−', '-'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double number
            )
                ? Of(number, line)
                : Of(text.Trim(), line),
        };

    public static void CheckDepth(int depth, int line = 0)
    {
        if (depth > Limits.Nesting)
            throw new InputException(
                $"values are nested more than {Limits.Nesting} deep, which is the limit",
                "Save the data with fewer levels.",
                line > 0 ? $"line {line}" : null
            );
    }

    /// <summary>The first value whose normalised key passes the test.</summary>
    public Node? Find(Func<string, bool> test)
    {
        for (int k = 0; k < Keys.Count; k++)
        {
            if (test(Names.Normalize(Keys[k])))
                return Items[k];
        }

        return null;
    }

    /// <summary>The value itself, or the number that its text spells.</summary>
    public Node Unquoted() => Kind == NodeKind.Text ? Scalar(Text, Line) : this;

    public override string ToString() =>
        Kind == NodeKind.Number ? Number.ToString("R", CultureInfo.InvariantCulture) : Text;

    Node ICursor.Read() => this;

    IEnumerable<Node> ICursor.ReadItems() => Items;

    IEnumerable<(string Key, ICursor Value)> ICursor.ReadEntries() =>
        Keys.Zip(Items, (key, value) => (key, (ICursor)value));
}
