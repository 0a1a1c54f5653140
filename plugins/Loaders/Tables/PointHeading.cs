using System.Text.RegularExpressions;
using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>What a column's name says of a point: landmark_0_x, lm0_x, x0, x_0, face_1_lm_7_x or nose_x.</summary>
/// <param name="Words">Those beside the axis, in lower case.</param>
/// <param name="Axis">x, y, z, or a word for a confidence.</param>
internal sealed partial record PointHeading(List<string> Words, string Axis)
{
    public bool EndsInNumber => char.IsAsciiDigit(Words[^1][0]);

    /// <summary>Null for a column of anything else.</summary>
    public static PointHeading? Parse(string name)
    {
        var words = Word().Matches(name).Select(match => match.Value.ToLowerInvariant()).ToList();
        if (words.Exists(word => word is "x" or "y" or "z"))
            words.RemoveAll(word => word is "px" or "pixel" or "norm");

        int axisAt = words.FindLastIndex(word => word is "x" or "y" or "z" or "v" || Names.IsConfidence(word));
        if (axisAt < 0)
            axisAt = words.FindLastIndex(Names.IsConfidenceLetter);

        bool isOther = words.Exists(word => word is "world" or "box" or "bbox" or "rect" or "min" or "max" or "gaze");
        if (axisAt < 0 || words.Count < 2 || isOther)
            return null;

        string axis = words[axisAt];
        words.RemoveAt(axisAt);
        return new(words, axis);
    }

    /// <summary>Whether a column's name says that it is a place in space: x_mm, X (m), x3d.</summary>
    public static bool IsInSpace(string name) => InSpace().IsMatch(name);

    /// <summary>The noun and the number that it begins with, as "mouse2_nose_x" does; else null.</summary>
    public string? Owner(Predicate<string> isNoun) =>
        Words is [var noun, [>= '0' and <= '9', ..] number, _, ..] && isNoun(noun) ? noun + number : null;

    public PointHeading WithoutOwner() => this with { Words = Words[2..] };

    /// <summary>With its camera in front, as "cam2_pt1_x" for "pt1_cam2_x".</summary>
    public PointHeading CameraFirst()
    {
        int at = Words.FindIndex(Names.IsCamera);
        if (at <= 0 || Words[at..] is not [var noun, [>= '0' and <= '9', ..] number, .. var rest])
            return this;
        return this with { Words = [noun, number, .. Words[..at], .. rest] };
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![a-z0-9])([xyz]?3d|mm|cm)(?![a-z])|[(\[]m[)\]]", RegexOptions.IgnoreCase)]
    private static partial Regex InSpace();
}
