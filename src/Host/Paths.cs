namespace HotPot.Host;

internal static class Paths
{
    /// <summary>The full path with every symbolic link resolved, so that one file has one name.</summary>
    public static string Real(string path)
    {
        var file = new FileInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (file.DirectoryName is not { } parent)
            return file.FullName;
        file = new(Path.Combine(Real(parent), file.Name));
        return file.LinkTarget is not null && file.ResolveLinkTarget(returnFinalTarget: true) is { } target
            ? Real(target.FullName)
            : file.FullName;
    }

    public static bool Same(string a, string b) =>
        string.Equals(
            Real(a),
            Real(b),
            OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
        );

    /// <summary>A name beside the path, for a file that is moved there once whole.</summary>
    public static string Temporary(string path) =>
        Path.Combine(Path.GetDirectoryName(path) ?? "", $".{Path.GetFileName(path)}.{Path.GetRandomFileName()}.tmp");

    /// <summary>For a draft of HotPot's own, whose removal is never worth an error.</summary>
    public static void TryDelete(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
    }
}
