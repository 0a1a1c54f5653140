using System.Text.RegularExpressions;

namespace HotPot.Loaders.Syntax;

/// <summary>What a script prints: a label, a colon or an equals sign, and numbers in any brackets and lines.</summary>
internal static partial class PrintedSyntax
{
    /// <summary>The numbers stay one text under their label. Null for any other text.</summary>
    public static Node? TryParse(string text)
    {
        var labels = Label().Matches(text);
        if (labels.Count == 0 || !text.AsSpan(0, labels[0].Index).IsWhiteSpace())
            return null;

        int EndOf(int k) => k + 1 < labels.Count ? labels[k + 1].Index : text.Length;
        string[] values = [.. labels.Select((label, k) => text[(label.Index + label.Length)..EndOf(k)].Trim())];
        if (!values.All(IsAllNumbers))
            return null;

        string[] names = [.. labels.Select(label => label.Groups["name"].Value.TrimEnd())];
        return Node.Map(names, Array.ConvertAll(values, value => Node.Scalar(value)));
    }

    // An open bracket shows a file that is cut off.
    private static bool IsAllNumbers(string value) =>
        value != "" && !NotOfNumbers().IsMatch(value) && value.AsSpan().Count('[') == value.AsSpan().Count(']');

    [GeneratedRegex(@"^(?<name>\p{L}[\w ()-]{0,80})[:=]", RegexOptions.Multiline)]
    private static partial Regex Label();

    // No camera's numbers have four axes.
    [GeneratedRegex(@"[^-+\d.eE\s,;\[\]]|(\[\s*){4}")]
    private static partial Regex NotOfNumbers();
}
