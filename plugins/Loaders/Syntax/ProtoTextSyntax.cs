using System.Text;

namespace HotPot.Loaders.Syntax;

/// <summary>Text protobuf without a schema: a message is a map whose keys may repeat.</summary>
internal sealed class ProtoTextSyntax(TextReader text)
{
    /// <summary>The name of a mark between the messages of a list that Python has printed.</summary>
    public const string ListComma = ",";

    private const int LongestWord = 1 << 16;

    private readonly StringBuilder word = new();
    private int line = 1;
    private bool isInList;
    private bool followsComma;

    /// <summary>The fields of the outermost message, one at a time.</summary>
    public IEnumerable<(string Name, Node Value)> Fields() => Fields(0);

    private IEnumerable<(string Name, Node Value)> Fields(int depth)
    {
        Node.CheckDepth(depth, line);
        for (string? name = Token(); name is not ("}" or ">") || depth == 0; name = Token())
        {
            if (name is null && depth == 0)
                yield break;
            if (name is "[" or "]" && depth == 0)
            {
                isInList = name == "[";
                continue;
            }

            if (isInList && followsComma && depth == 0)
                yield return (ListComma, Node.Null);
            if (name is null)
                throw Error("the file ends inside a message");
            if (!char.IsLetter(name[0]))
                throw Error($"'{name}' is not the name of a field");
            int start = line;
            string value = Token() ?? throw Error($"the file ends after '{name}'");
            if (value is "}" or ">")
                throw Error($"'{name}' has no value");
            if (value is not ("{" or "<"))
            {
                bool hasFloatSuffix = value is [.., (>= '0' and <= '9') or '.', 'f'];
                yield return (name, Node.Scalar(hasFloatSuffix ? value[..^1] : value, start));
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

    private static bool ContinuesWord(int c) =>
        c >= 0 && !char.IsWhiteSpace((char)c) && !"{}<>[]:,;#".Contains((char)c);

    // A string's content is passed over: only its opening quote is the token.
    private string? Token()
    {
        int first = SkipToToken();
        if (first < 0)
            return null;
        word.Clear().Append((char)first);
        if (first is '"' or '\'')
        {
            SkipString(quote: first);
        }
        else if (!"{}<>[]".Contains((char)first))
        {
            while (ContinuesWord(text.Peek()) && word.Length < LongestWord)
                word.Append((char)text.Read());
        }

        return word.ToString();
    }

    // Reads up to and with the token's first character; −1 at the end.
    private int SkipToToken()
    {
        bool inComment = false;
        followsComma = false;
        for (int c = text.Read(); c >= 0; c = text.Read())
        {
            if (c == '\n' || (c == '\r' && text.Peek() != '\n'))
            {
                line++;
                inComment = false;
            }

            inComment |= c == '#';
            followsComma |= c == ',' && !inComment;
            if (!inComment && !char.IsWhiteSpace((char)c) && c is not (':' or ',' or ';'))
                return c;
        }

        return -1;
    }

    private void SkipString(int quote)
    {
        for (int c = text.Read(); c != quote; c = text.Read())
        {
            int last = c == '\\' ? text.Read() : c;
            if (last < 0)
                throw Error("the file ends inside a string");
        }
    }

    private InputException Error(string problem) =>
        new(problem, "If the file is cut off, copy or write it again; otherwise correct that place.", $"line {line}");
}
