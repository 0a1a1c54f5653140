using Microsoft.Extensions.FileSystemGlobbing;

namespace HotPot.Host.Inputs;

/// <summary>The files that a path names: itself, a folder's, or a glob's.</summary>
internal static class FileSet
{
    /// <summary>
    /// In natural order. <c>IsMany</c> tells a folder or glob from a plain file, even if it has one file.
    /// </summary>
    public static (List<string> Files, bool IsMany) Expand(IReadOnlyList<string> paths)
    {
        if (paths is [var single] && File.Exists(single))
            return ([single], false);
        var files = paths.SelectMany(Matches).Distinct().ToList();
        files.Sort(FrameNumbers.NaturalOrder);
        return (files, true);
    }

    /// <summary>The files that match a pattern, in natural order; none if it has no wildcard.</summary>
    public static List<string> Glob(string pattern)
    {
        int wildcard = pattern.IndexOfAny(['*', '?']);
        return wildcard < 0
            ? []
            : [.. Glob(pattern, wildcard).Order(Comparer<string>.Create(FrameNumbers.NaturalOrder))];
    }

    private static IEnumerable<string> Matches(string path)
    {
        if (File.Exists(path))
            return [path];
        int wildcard = path.IndexOfAny(['*', '?']);
        if (wildcard < 0 && !Directory.Exists(path))
            throw new InputException("there is no such file or folder", "Check the path.", path);
        var found = (Directory.Exists(path) ? Directory.EnumerateFiles(path) : Glob(path, wildcard))
            .Where(file => Path.GetFileName(file)[0] != '.')
            .ToList();
        return found.Count > 0
            ? found
            : throw new InputException(
                "there are no files here",
                "Name the folder that holds the landmark files themselves, or check the pattern.",
                path
            );
    }

    private static IEnumerable<string> Glob(string path, int wildcard)
    {
        int split = path.LastIndexOfAny(['/', Path.DirectorySeparatorChar], wildcard) + 1;
        string root = split == 0 ? "." : path[..split];
        string name = Path.GetFileName(path);
        if (!Directory.Exists(root))
            return [];

        // The globbing library knows * and ** but not ?.
        return new Matcher()
            .AddInclude(path[split..].Replace('?', '*'))
            .GetResultsInFullPath(root)
            .Where(file => System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(name, Path.GetFileName(file)));
    }
}
