using Tomlyn;
using Tomlyn.Model;

namespace HotPot.Loaders.Syntax;

internal static class TomlSyntax
{
    public static Node Parse(string text)
    {
        try
        {
            var options = new TomlSerializerOptions { MaxDepth = Limits.Nesting };
            return Value(TomlSerializer.Deserialize<TomlTable>(text.ReplaceLineEndings("\n"), options), 0);
        }
        catch (TomlException error)
        {
            if (error.Message.Contains("depth", StringComparison.OrdinalIgnoreCase))
                Node.CheckDepth(Limits.Nesting + 1, error.Line ?? 0);
            throw new InputException(
                $"this is not valid TOML: {error.Message.Split('\n')[0].Trim().TrimEnd('.')}",
                "If the file is cut off, copy or write it again; otherwise correct that place.",
                $"line {error.Line}"
            );
        }
    }

    private static Node Value(object? value, int depth)
    {
        Node.CheckDepth(depth);
        return value switch
        {
            null => Node.Null,
            TomlTable table => Node.Map([.. table.Keys], [.. table.Values.Select(item => Value(item, depth + 1))]),
            IEnumerable<object?> list => Node.List([.. list.Select(item => Value(item, depth + 1))]),
            double number => Node.Of(number),
            long number => Node.Of(number),
            _ => Node.Of(value.ToString() ?? ""),
        };
    }
}
