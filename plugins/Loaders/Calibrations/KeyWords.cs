using System.Text.RegularExpressions;
using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

/// <summary>The words of a key, however they are joined.</summary>
internal static partial class KeyWords
{
    /// <summary>Normalised. "cam_1" is one word, as "cam1" is.</summary>
    public static string[] Of(string key)
    {
        string[] parts = Separator().Split(NumberedCamera().Replace(key, "$1"));
        return [.. parts.Select(Names.Normalize).Where(word => word != "")];
    }

    /// <summary>The unit that a key ends with, as "translation_mm" does, or nothing.</summary>
    public static string UnitOf(string key) => Unit().Match(key).Value;

    [GeneratedRegex(
        @"(?<=\w)([_ -]|(?<=\p{Ll})(?=\p{Lu}))(?i:in[_ ]?)?"
            + "(?i:mm|cm|m|px|pixels?|(milli|centi)?met(er|re)s?|inch(es)?|rad(ians)?)$"
    )]
    private static partial Regex Unit();

    [GeneratedRegex(@"(cam|camera)[_ ](?=\d)", RegexOptions.IgnoreCase)]
    private static partial Regex NumberedCamera();

    [GeneratedRegex(@"[_ .-]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})")]
    private static partial Regex Separator();
}
