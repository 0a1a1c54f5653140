namespace HotPot.Host.Display;

/// <summary>Text for a terminal.</summary>
internal static class Text
{
    /// <summary>
    /// On one line, with control characters made visible, so that a name can never be an escape sequence.
    /// </summary>
    public static string Plain(string text) => text.Any(IsControl) ? string.Concat(text.Select(Harmless)) : text;

    public static string PlainLines(string text)
    {
        string[] lines = text.ReplaceLineEndings("\n").Replace("\t", "    ").Split('\n');
        return string.Join('\n', lines.Select(Plain));
    }

    /// <summary>Four significant digits, or all before the point.</summary>
    public static string Number(double value)
    {
        if (double.IsNaN(value))
            return "-";
        if (double.IsInfinity(value))
            return "inf";
        bool isShownWhole = double.IsInteger(value) || Math.Abs(value) is >= 1000 and < 1e12;
        return isShownWhole ? $"{value:0}" : $"{value:G4}";
    }

    public static string Count(double count, string noun)
    {
        string plural = noun.EndsWith("ch", StringComparison.Ordinal) ? noun + "es" : noun + "s";
        return $"{count:N0} {(count == 1 ? noun : plural)}";
    }

    /// <summary>Too long a text loses its middle, since names and paths often differ only at their ends.</summary>
    public static string Fitted(string text, int width)
    {
        if (text.Length <= width)
            return text;
        int start = Math.Max(0, width - 1) / 3;
        return $"{text[..start]}…{text[^Math.Max(0, width - 1 - start)..]}";
    }

    public static string Capitalized(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Time(DateTime utc) => $"{utc.ToLocalTime():yyyy-MM-dd HH:mm}";

    public static string Camera(Camera camera) => camera.Size is { } size ? $"{camera.Name} ({size})" : camera.Name;

    // The ranges are the marks that reverse the direction of writing.
    private static bool IsControl(char c) =>
        char.IsControl(c) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static char Harmless(char c) =>
        c switch
        {
            '\n' or '\r' or '\t' => ' ',
            _ when IsControl(c) => '\uFFFD',
            _ => c,
        };
}
