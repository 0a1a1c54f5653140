using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using csFastFloat;

namespace HotPot.Loaders.Syntax;

/// <summary>Makes nodes of JSON values, with as little memory as it can: a recording has millions of points.</summary>
internal sealed class JsonValues
{
    // Of the lists and maps that are still open, innermost last.
    private readonly List<Node> items = [];
    private readonly List<string> keys = [];

    // Of the rows that are being read.
    private readonly List<double> numbers = [];
    private readonly List<byte[]> rowKeys = [];

    // A map often repeats the keys of the one before.
    private string[] lastKeys = [];

    /// <summary>The value whose first token the reader is at. Null if the reader's bytes end first.</summary>
    /// <param name="line">Where the value begins. All its parts get this one.</param>
    public Node? Read(ref Utf8JsonReader reader, int line)
    {
        items.Clear();
        keys.Clear();
        return Value(ref reader, line);
    }

    private static double NumberAt(ref Utf8JsonReader reader) => FastDoubleParser.ParseDouble(reader.ValueSpan);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Node? Value(ref Utf8JsonReader reader, int line) =>
        reader.TokenType switch
        {
            JsonTokenType.Number => Node.Of(NumberAt(ref reader), line),
            JsonTokenType.String => Node.Of(reader.GetString()!, line),
            JsonTokenType.True => Node.Of("true", line),
            JsonTokenType.False => Node.Of("false", line),
            JsonTokenType.StartArray => Rows(ref reader, line) ?? ListOrMap(ref reader, line),
            JsonTokenType.StartObject => ListOrMap(ref reader, line),
            _ => Node.Null,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Node? ListOrMap(ref Utf8JsonReader reader, int line)
    {
        int firstItem = items.Count;
        int firstKey = keys.Count;
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.EndArray)
                return Node.List(TakeItems(firstItem), line);
            if (reader.TokenType == JsonTokenType.EndObject)
                return Node.Map(TakeKeys(firstKey), TakeItems(firstItem), line);

            if (reader.TokenType == JsonTokenType.PropertyName)
                keys.Add(Key(ref reader, keys.Count - firstKey));
            else if (Value(ref reader, line) is { } item)
                items.Add(item);
            else
                break;
        }

        return null;
    }

    // Null, with the reader left where it was, unless the list has only rows of numbers that are all alike.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Node? Rows(ref Utf8JsonReader reader, int line)
    {
        var ahead = reader;
        int rows = 0;
        int width = 0;
        numbers.Clear();
        rowKeys.Clear();
        while (ahead.Read())
        {
            if (ahead.TokenType == JsonTokenType.EndArray && width > 0)
            {
                reader = ahead;
                string[]? names = rowKeys.Count > 0 ? [.. rowKeys.Select(Encoding.UTF8.GetString)] : null;
                return Node.List(new NumberRows([.. numbers], width, line) { Keys = names }, line);
            }

            bool isRow = ahead.TokenType switch
            {
                JsonTokenType.StartArray => rowKeys.Count == 0 && TryAddList(ref ahead),
                JsonTokenType.StartObject => TryAddMap(ref ahead, isFirst: rows == 0),
                _ => false,
            };
            rows++;
            width = rows == 1 ? numbers.Count : width;
            if (!isRow || width == 0 || numbers.Count != rows * width)
                return null;
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddList(ref Utf8JsonReader reader)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.Number)
            numbers.Add(NumberAt(ref reader));

        return reader.TokenType == JsonTokenType.EndArray;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddMap(ref Utf8JsonReader reader, bool isFirst)
    {
        for (int column = 0; reader.Read() && reader.TokenType == JsonTokenType.PropertyName; column++)
        {
            if (isFirst)
                rowKeys.Add(reader.ValueSpan.ToArray());
            if (column == rowKeys.Count || reader.ValueIsEscaped || !reader.ValueSpan.SequenceEqual(rowKeys[column]))
                return false;

            reader.Read();
            if (reader.TokenType is not (JsonTokenType.Number or JsonTokenType.Null))
                return false;

            numbers.Add(reader.TokenType == JsonTokenType.Null ? double.NaN : NumberAt(ref reader));
        }

        return reader.TokenType == JsonTokenType.EndObject;
    }

    private string Key(ref Utf8JsonReader reader, int position) =>
        position < lastKeys.Length && reader.ValueTextEquals(lastKeys[position])
            ? lastKeys[position]
            : reader.GetString()!;

    private Node[] TakeItems(int first)
    {
        var taken = CollectionsMarshal.AsSpan(items)[first..].ToArray();
        CollectionsMarshal.SetCount(items, first);
        return taken;
    }

    private string[] TakeKeys(int first)
    {
        var taken = CollectionsMarshal.AsSpan(keys)[first..];
        if (!taken.SequenceEqual(lastKeys))
            lastKeys = taken.ToArray();

        CollectionsMarshal.SetCount(keys, first);
        return lastKeys;
    }
}
