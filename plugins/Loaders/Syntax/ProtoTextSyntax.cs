using System.Text;

namespace HotPot.Loaders;

/// <summary>Text protobuf without a schema: a message is a map whose keys may repeat.</summary>
internal sealed class ProtoTextSyntax(TextReader text)
{
    private const int LongestWord = 1 << 16;

    private readonly StringBuilder word = new();
    private int line = 1;

    /// <summary>The fields of the outermost message, one at a time.</summary>
    public IEnumerable<(string Name, Node Value)> Fields() => Fields(0);

    private IEnumerable<(string Name, Node Value)> Fields(int depth)
    {
        Node.CheckDepth(depth, line);
        for (string? name; (name = Token()) is not ("}" or ">") || depth == 0; )
        {
            if (name is null && depth == 0)
                yield break;
            if (name is "[" or "]" && depth == 0)
                continue;
            if (name is null)
                throw Error("the file ends inside a message");
            if (!char.IsLetter(name[0]))
                throw Error($"'{name}' is not the name of a field");
            int start = line;
            string value = Token() ?? throw Error($"the file ends after '{name}'");
            if (value is not ("{" or "<"))
            {
                yield return (
                    name,
                    value is "}" or ">"
                        ? throw Error($"'{name}' has no value")
                        : Node.Scalar(value is [.., >= '0' and <= '9' or '.', 'f'] ? value[..^1] : value, start)
                );
                continue;
            }

            var fields = Fields(depth + 1).Take(Limits.PointsPerFrame + 2).ToList();
            Limits.CheckFrame(0, fields.Count, $"line {start}");
            yield return (
                name,
                Node.Map([.. fields.Select(field => field.Name)], [.. fields.Select(field => field.Value)], start)
            );
        }
    }

    private string? Token()
    {
        int c;
        for (bool inComment = false; (c = text.Read()) >= 0; )
        {
            if (c == '\n' || (c == '\r' && text.Peek() != '\n'))
            {
                line++;
                inComment = false;
            }
            inComment |= c == '#';
            if (!inComment && !char.IsWhiteSpace((char)c) && c is not (':' or ',' or ';'))
                break;
        }

        if (c < 0)
            return null;
        word.Clear().Append((char)c);
        if (c is '"' or '\'')
        {
            for (int next; (next = text.Read()) != c; )
            {
                if (next < 0 || (next == '\\' && text.Read() < 0))
                    throw Error("the file ends inside a string");
            }
        }
        else if (!"{}<>[]".Contains((char)c))
        {
            while (
                (c = text.Peek()) >= 0
                && !char.IsWhiteSpace((char)c)
                && !"{}<>[]:,;#".Contains((char)c)
                && word.Length < LongestWord
            )
                word.Append((char)text.Read());
        }

        return word.ToString();
    }

    private InputException Error(string problem) =>
        new(problem, "If the file is cut off, copy or write it again; otherwise correct that place.", $"line {line}");
}
