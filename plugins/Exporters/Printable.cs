namespace HotPot.Exporters;

internal static class Printable
{
    private const int LongestInFileName = 40;

    /// <summary>
    /// Users' text without control characters, which are invalid in XML and dangerous when a file is printed.
    /// </summary>
    public static string Text(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? StandIn(c) : c)) : text;

    public static string Number(double value) =>
        value switch
        {
            double.NaN => "–",
            _ when double.IsInfinity(value) => "∞",
            _ when double.IsInteger(value) || Math.Abs(value) >= 1000 => $"{value:N0}",
            _ => $"{value:G3}",
        };

    public static string Count(double count, string noun, string? plural = null) =>
        $"{count:N0} {(count == 1 ? noun : plural ?? noun + "s")}";

    public static string Name(Run run) => run.Name == "" ? $"{run.Settings["solver"]} ({run.Id})" : run.Name;

    public static string Track(Run run, int track) => run.TrackNames.GetValueOrDefault(track, $"track {track}");

    /// <summary>A name, as far as any file system takes it.</summary>
    public static string InFileName(string name) =>
        string.Concat(name.Take(LongestInFileName).Select(c => char.IsLetterOrDigit(c) ? c : '_'));

    private static char StandIn(char control) => char.IsWhiteSpace(control) ? ' ' : '\uFFFD';
}
