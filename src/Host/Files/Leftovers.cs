namespace HotPot.Host.Files;

/// <summary>Files that a killed process may have left.</summary>
internal static class Leftovers
{
    /// <summary>
    /// The files whose path is the start, some middle and the ending. There are none in a folder that cannot be listed.
    /// </summary>
    public static List<(string Path, string Middle)> Beside(string start, string ending)
    {
        bool Fits(string path) =>
            path.Length > start.Length + ending.Length
            && path.StartsWith(start, StringComparison.Ordinal)
            && path.EndsWith(ending, StringComparison.Ordinal);
        try
        {
            var paths = Directory.EnumerateFiles(Path.GetDirectoryName(start)!, "*" + ending).Where(Fits);
            return [.. paths.Select(path => (path, path[start.Length..^ending.Length]))];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>A living process holds a lock on its files. Tidying is never worth an error.</summary>
    public static void DeleteUnlessLocked(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose)
                .Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
    }
}
