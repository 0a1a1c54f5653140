using System.Text.RegularExpressions;
using Microsoft.Extensions.FileSystemGlobbing;

namespace HotPot.Host.Inputs;

/// <summary>The files that a path names: itself, a folder's, or a glob's.</summary>
internal static class FileSet
{
    private static readonly char[] Wildcards = ['*', '?'];

    /// <summary>
    /// In natural order. <c>IsMany</c> tells a folder or glob from a plain file, even if it has one file.
    /// </summary>
    public static (List<string> Files, bool IsMany) Expand(IReadOnlyList<string> paths)
    {
        if (paths is [var single] && File.Exists(single))
            return ([single], false);
        return ([.. paths.SelectMany(Matches).Distinct().Order(FrameNumbers.NaturalOrder)], true);
    }

    /// <summary>The files that match a pattern, in natural order; none if it has no wildcard.</summary>
    public static List<string> Glob(string pattern)
    {
        int wildcard = pattern.IndexOfAny(Wildcards);
        if (wildcard < 0)
            return [];
        int split = pattern.LastIndexOfAny(['/', Path.DirectorySeparatorChar], wildcard) + 1;
        string root = split == 0 ? "." : pattern[..split];
        if (!Directory.Exists(root))
            return [];

        // The globbing library knows * and ** but not ?, so what it finds is held to the pattern again.
        var casing = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        var found = new Matcher(casing).AddInclude(pattern[split..].Replace('?', '*')).GetResultsInFullPath(root);
        var fitting = pattern.Contains('?') ? Fitting(found, root, pattern[split..]) : found;
        return [.. fitting.Order(FrameNumbers.NaturalOrder)];
    }

    /// <summary>Where most files have a number, those without one are no frames.</summary>
    public static List<string> FramesAmong(List<string> family)
    {
        var numbered = family.FindAll(file => FrameNumbers.LastInName(file) is not null);
        return 2 * numbered.Count > family.Count ? numbered : family;
    }

    private static IEnumerable<string> Fitting(IEnumerable<string> files, string root, string pattern)
    {
        static string WithSlashes(string path) => path.Replace(Path.DirectorySeparatorChar, '/');
        string escaped = Regex.Escape(WithSlashes(pattern));
        string anyFolders = escaped.Replace(@"\*\*/", "(.*/)?").Replace(@"\*\*", ".*");
        var whole = new Regex(
            $"^{anyFolders.Replace(@"\*", "[^/]*").Replace(@"\?", "[^/]")}$",
            RegexOptions.IgnoreCase
        );
        return files.Where(file => whole.IsMatch(WithSlashes(Path.GetRelativePath(root, file))));
    }

    private static IEnumerable<string> Matches(string path)
    {
        if (File.Exists(path))
            return [path];
        bool isFolder = Directory.Exists(path);
        if (!isFolder && path.IndexOfAny(Wildcards) < 0)
            throw new InputException("there is no such file or folder", "Check the path.", path);
        var files = isFolder ? Directory.EnumerateFiles(path) : Glob(path);
        var visible = files.Where(file => Path.GetFileName(file)[0] != '.').ToList();
        if (visible.Count == 0)
            throw new InputException(
                "there are no files here",
                "Name the folder that holds the files themselves, or check the pattern.",
                path
            );
        return visible;
    }
}
