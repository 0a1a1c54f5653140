using System.Text.Json;

namespace HotPot.Loaders.Syntax;

/// <summary>
/// Reads JSON, or several JSON values in a row, through a window, so that a recording never has to fit in memory.
/// </summary>
internal sealed class JsonCursor(TextReader text, long length) : ICursor, IDisposable
{
    private const int LargestValue = 128 << 20;

    private readonly PythonJsonFilter source = new(text, length);
    private readonly JsonValues values = new();
    private byte[] window = new byte[Math.Clamp(2 * length, 1 << 10, 1 << 18)];
    private int start;
    private int end;
    private int counted;
    private int line = 1;
    private bool atEnd;
    private JsonTokenType next;
    private JsonReaderState state = new(
        new()
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Limits.Nesting,
        }
    );

    public JsonCursor(InputFile file)
        : this(file.OpenText(), file.Length) { }

    private enum Step
    {
        Peek,
        Token,
        Value,
    }

    public long BytesRead { get; private set; }

    public bool HasValue => Peek() != JsonTokenType.None;

    public NodeKind Kind =>
        Peek() switch
        {
            JsonTokenType.StartArray => NodeKind.List,
            JsonTokenType.StartObject => NodeKind.Map,
            _ => NodeKind.Null,
        };

    public Node Read() => Take(Step.Value);

    public IEnumerable<Node> ReadItems()
    {
        Take(Step.Token);
        while (Peek() != JsonTokenType.EndArray)
            yield return Read();
        Take(Step.Token);
    }

    public IEnumerable<(string Key, ICursor Value)> ReadEntries()
    {
        Take(Step.Token);
        while (Peek() != JsonTokenType.EndObject)
            yield return (Take(Step.Token).Text, this);
        Take(Step.Token);
    }

    public void Dispose() => source.Dispose();

    private JsonTokenType Peek()
    {
        Take(Step.Peek);
        return next;
    }

    // Tries on what the window holds, and again with more.
    private Node Take(Step step)
    {
        for (; ; Refill())
        {
            var reader = new Utf8JsonReader(window.AsSpan(start..end), atEnd, state);
            try
            {
                if (!reader.Read())
                {
                    if (!atEnd)
                        continue;
                    if (reader.CurrentDepth > 0 || step != Step.Peek)
                        throw new JsonException("The file ends too early.", null, LineAt(end) - 1, 0);
                    next = JsonTokenType.None;
                    return Node.Null;
                }

                next = reader.TokenType;
                if (step == Step.Peek)
                    return Node.Null;
                int first = LineAt(start + (int)reader.TokenStartIndex);
                var node = step switch
                {
                    Step.Value => values.Read(ref reader, first),
                    _ when next == JsonTokenType.PropertyName => Node.Of(reader.GetString()!),
                    _ => Node.Null,
                };
                if (node is null && atEnd)
                    throw new JsonException("The file ends too early.", null, LineAt(end) - 1, 0);
                if (node is null)
                    continue;
                start += (int)reader.BytesConsumed;
                state = reader.CurrentState;
                BytesRead += reader.BytesConsumed;
                return node;
            }
            catch (JsonException error)
            {
                if (error.Message.Contains("maximum configured depth"))
                    Node.CheckDepth(Limits.Nesting + 1, (int)(error.LineNumber ?? 0) + 1);
                throw new InputException(
                    $"this is not valid JSON: {error.Message.Split(" LineNumber:")[0].TrimEnd('.')}",
                    "If the file is cut off, copy or write it again; otherwise correct that place.",
                    $"line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}"
                );
            }
        }
    }

    private int LineAt(int position)
    {
        if (position > counted)
        {
            line += window.AsSpan(counted..position).Count((byte)'\n');
            counted = position;
        }
        return line;
    }

    private void Refill()
    {
        LineAt(start);
        if (end - start > LargestValue)
            throw new InputException(
                $"one value is larger than {LargestValue >> 20} MB, which is the limit",
                "Save the frames as a list, or as JSON Lines.",
                $"line {line}"
            );
        var target = end - start > window.Length / 2 ? new byte[2 * window.Length] : window;
        window.AsSpan(start..end).CopyTo(target);
        window = target;
        end -= start;
        counted -= start;
        start = 0;
        while (window.Length - end >= PythonJsonFilter.LeastRoom && !atEnd)
        {
            int count = source.Read(window.AsSpan(end));
            end += count;
            atEnd = count == 0;
        }
    }
}
