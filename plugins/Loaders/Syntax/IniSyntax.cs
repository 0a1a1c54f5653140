using System.Text;
using Microsoft.Extensions.Configuration.Ini;

namespace HotPot.Loaders.Syntax;

/// <summary>Sections of KEY=VALUE, whose values need not follow TOML's rules.</summary>
internal static class IniSyntax
{
    /// <summary>Null for any other text.</summary>
    public static Node? TryParse(string text)
    {
        try
        {
            using var stream = new MemoryStream(Encoding.UTF8.GetBytes(text));
            var sections = IniStreamConfigurationProvider.Read(stream).GroupBy(entry => SectionOf(entry.Key)).ToList();
            return Node.Map(sections.ConvertAll(section => section.Key), sections.ConvertAll(MapOf));
        }
        catch (FormatException)
        {
            return null;
        }
    }

    // The library joins a section and a key with a colon.
    private static string SectionOf(string path) => path[..Math.Max(0, path.LastIndexOf(':'))];

    private static Node MapOf(IEnumerable<KeyValuePair<string, string?>> entries)
    {
        var keys = entries.Select(entry => entry.Key[(entry.Key.LastIndexOf(':') + 1)..]);
        return Node.Map([.. keys], [.. entries.Select(entry => Node.Scalar(entry.Value ?? ""))]);
    }
}
