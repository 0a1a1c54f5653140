namespace HotPot.Host.Output;

/// <summary>Text for a terminal.</summary>
internal static class Text
{
    /// <summary>
    /// On one line, with control characters made visible, so that a name can never be an escape sequence.
    /// </summary>
    public static string Plain(string text) =>
        text.Any(IsControl)
            ? string.Concat(
                text.Select(c =>
                    !IsControl(c) ? c
                    : c is '\n' or '\r' or '\t' ? ' '
                    : '\uFFFD'
                )
            )
            : text;

    public static string PlainLines(string text) =>
        string.Join('\n', text.ReplaceLineEndings("\n").Replace("\t", "    ").Split('\n').Select(Plain));

    public static string Number(double value) =>
        double.IsNaN(value) ? "-"
        : double.IsInfinity(value) ? "inf"
        : double.IsInteger(value) || Math.Abs(value) >= 1000 && Math.Abs(value) < 1e12 ? $"{value:0}"
        : $"{value:G4}";

    public static string Count(double count, string noun) =>
        $"{count:N0} {noun}{(count == 1 ? "" : noun.EndsWith("ch", StringComparison.Ordinal) ? "es" : "s")}";

    public static string Time(DateTime utc) => $"{utc.ToLocalTime():yyyy-MM-dd HH:mm}";

    private static bool IsControl(char c) =>
        char.IsControl(c) || c is >= '\u202A' and <= '\u202E' or >= '\u2066' and <= '\u2069';
}
