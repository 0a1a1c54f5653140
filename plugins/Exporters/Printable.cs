namespace HotPot.Exporters;

internal static class Printable
{
    /// <summary>
    /// Users' text without control characters, which are invalid in XML and dangerous when a file is printed.
    /// </summary>
    public static string Text(string text) =>
        string.Concat(
            text.Select(c =>
                !char.IsControl(c) ? c
                : char.IsWhiteSpace(c) ? ' '
                : '\uFFFD'
            )
        );

    public static string Number(double value) =>
        double.IsNaN(value) ? "–"
        : double.IsInfinity(value) ? "∞"
        : double.IsInteger(value) || Math.Abs(value) >= 1000 ? $"{value:N0}"
        : $"{value:G3}";
}
