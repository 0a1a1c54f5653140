using System.Text.RegularExpressions;

namespace HotPot.Host.Skeletons;

/// <summary>What landmarks' names say, however a tool spells them.</summary>
internal static partial class LandmarkNames
{
    /// <summary>Equal for LEye, left_eye and eye_l.</summary>
    public static string KeyOf(string name)
    {
        var words = Word().Matches(name).Select(word => word.Value.ToLowerInvariant());
        var spelled = words.Select(word =>
            word switch
            {
                "l" => "left",
                "r" => "right",
                _ => word,
            }
        );
        return string.Concat(spelled.OrderByDescending(word => word is "left" or "right"));
    }

    /// <summary>
    /// The pairs of names that differ only in "left" and "right", or in an l and an r at either end of a word of up to
    /// two letters, as in paw_fl.
    /// </summary>
    public static (string Left, string Right)[] SidesAmong(IReadOnlyList<string> names)
    {
        var known = names.ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        return
        [
            .. names.SelectMany(
                name => Mirrored(name).SelectMany(twin => known[twin]).Take(1),
                (left, right) => (left, right)
            ),
        ];
    }

    private static IEnumerable<string> Mirrored(string name)
    {
        if (name.Contains("left", StringComparison.OrdinalIgnoreCase))
            yield return name.Replace("left", "right", StringComparison.OrdinalIgnoreCase);
        foreach (var word in Word().Matches(name).Where(word => word.Length <= 2))
        {
            foreach (int at in (int[])[word.Index, word.Index + word.Length - 1])
            {
                if (name[at] is 'l' or 'L')
                    yield return name[..at] + 'r' + name[(at + 1)..];
            }
        }
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+")]
    private static partial Regex Word();
}
