using System.Text;

namespace HotPot.Tables;

/// <summary>Names in a table that were probably not meant as they are read.</summary>
internal static class OddNames
{
    // Western words have hardly more accented letters in a row; other scripts, read as Western, have nothing else.
    private const int MostAccentsInRow = 3;

    public static void WarnOf(ReadOnlySpan<char> name, InputFile file)
    {
        if (name is "Total" or "TOTAL" or "total" or "Grand Total" or "Sum")
            file.Warn($"'{name}' is read as a name. If its row is a spreadsheet's total, remove that.");

        if (Ascii.IsValid(name))
            return;

        if (name.Contains('\uFFFD'))
            file.Warn(
                $"the name '{name}' has a damaged letter, and so differs from the others. Correct it, "
                    + "or give --encoding."
            );
        else if (LongestRunOfAccents(name) > MostAccentsInRow)
            file.Warn($"the name '{name}' seems to be in another code page. Give it with --encoding.");
    }

    private static int LongestRunOfAccents(ReadOnlySpan<char> name)
    {
        int longest = 0;
        int run = 0;
        foreach (char letter in name)
        {
            run = letter is > '\u00A0' and <= '\u00FF' ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return longest;
    }
}
