using System.Buffers;
using System.Globalization;

namespace HotPot.Tables;

/// <summary>Reads numbers as spreadsheets of any locale write them.</summary>
/// <param name="mark">The decimal mark that the table evidently uses, or none.</param>
/// <param name="stated">The user named the mark, so the other one groups digits.</param>
internal sealed class TableNumbers(char mark, bool stated)
{
    public const char NoMark = '\0';

    public static readonly PluginOption<string> DecimalMark = PluginOption.Choice(
        "decimal",
        "The decimal mark, where a table leaves it open",
        "auto",
        "point",
        "comma"
    );

    private static readonly SearchValues<char> DigitsAndMarks = SearchValues.Create("0123456789.,");

    private static readonly double[] PowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
    ];

    public static TableNumbers For(TableLayout layout, OptionValues options)
    {
        if (options.Get(DecimalMark) is not "auto" and var word)
            return new(word == "comma" ? ',' : '.', stated: true);
        var cells = layout.Rows.SelectMany(row => row);
        var marked = cells.Where(cell => cell.AsSpan().ContainsAny('.', ',') && IsNumber(cell)).ToList();
        int commas = marked.Count(cell => cell.LastIndexOf(',') > cell.LastIndexOf('.'));
        bool evident = marked.Count >= 2 * (layout.Rows.Count - 1) || marked.Exists(cell => !MayBeGrouped(cell));
        if (evident && marked.Count > 0)
            return new(2 * commas > marked.Count ? ',' : '.', stated: false);
        return new(layout.Separator == ';' ? NoMark : '.', stated: false);
    }

    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.Length <= 5
        && cell.ToString().ToLowerInvariant()
            is ""
                or "nan"
                or "-nan"
                or "null"
                or "none"
                or "na"
                or "n/a"
                or "#n/a"
                or "<na>"
                or "-"
                or "--";

    public static bool IsNumber(string cell)
    {
        if (!cell.AsSpan().ContainsAnyExcept(DigitsAndMarks))
            return cell.AsSpan().ContainsAnyInRange('0', '9');

        string unmarked = Plain(cell).Replace(",", "").Replace(".", "");
        return double.TryParse(unmarked, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
    }

    /// <summary>NaN for a cell that says "missing".</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Parse(ReadOnlySpan<char> cell)
    {
        // Up to 15 digits and their power of ten are both exact, so the quotient is correctly rounded.
        long digits = 0;
        int markAt = -1;
        int first = cell is ['-', ..] ? 1 : 0;
        int at = first;
        for (; at < cell.Length; at++)
        {
            uint digit = (uint)(cell[at] - '0');
            if (digit <= 9)
                digits = 10 * digits + digit;
            else if (cell[at] == mark && markAt < 0)
                markAt = at;
            else
                break;
        }

        int count = at - first - (markAt < 0 ? 0 : 1);
        if (at == cell.Length && count is > 0 and <= 15)
            return (first == 1 ? -digits : digits) / PowersOfTen[markAt < 0 ? 0 : at - markAt - 1];
        return
            mark == '.'
            && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : ParseUnusual(cell.Trim());
    }

    /// <summary>A whole number, with or without grouped digits or a fraction of zero; null for anything else.</summary>
    public long? ParseWhole(ReadOnlySpan<char> cell)
    {
        if (long.TryParse(cell, NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole))
            return whole;
        string text = Plain(cell.ToString());
        if (!IsNumber(text) || IsMissing(text))
            return null;
        if (MayBeGrouped(text) && text[^4] != mark)
            text = text.Remove(text.Length - 4, 1);
        double value = Parse(text);
        return double.IsInteger(value) && Math.Abs(value) < 1e18 ? (long)value : null;
    }

    private static string Plain(string cell) =>
        string.Concat(cell.Where(c => !char.IsWhiteSpace(c) && c is not ('\'' or '’'))).Replace('−', '-');

    // "1,234" or "12.345".
    private static bool MayBeGrouped(string cell) =>
        cell.TrimStart('-', '+').Split('.', ',') is [[>= '1' and <= '9', ..] and { Length: <= 3 }, { Length: 3 } group]
        && group.All(char.IsAsciiDigit);

    private double ParseUnusual(ReadOnlySpan<char> cell)
    {
        if (IsMissing(cell))
            return double.NaN;
        string text = Plain(cell.ToString());
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        if (last >= 0)
        {
            char own = text[last];
            char other = own == '.' ? ',' : '.';
            if (own != mark && !stated && MayBeGrouped(text))
                throw new InputException(
                    $"in '{cell}', '{own}' may mark decimals or thousands",
                    "Say which is the decimal mark with --set decimal=point or --set decimal=comma."
                );
            bool groups = own != mark && (stated || text.AsSpan().Count(own) > 1);
            string[] parts = (groups ? text : text[..last]).Split(groups ? own : other);
            if (parts.Skip(1).All(part => part.Length == 3))
                text = string.Concat(parts) + (groups ? "" : "." + text[(last + 1)..]);
        }

        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : throw new InputException(
                $"'{cell[..Math.Min(cell.Length, 40)]}' is not a finite number",
                "Correct it, or leave the cell empty for a missed point."
            );
    }
}
