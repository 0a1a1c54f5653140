namespace HotPot.Host.Files;

internal static class Paths
{
    /// <summary>The full path with every symbolic link resolved, so that one file has one name.</summary>
    public static string Real(string path)
    {
        var given = new FileInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (given.DirectoryName is not { } parent)
            return given.FullName;
        var file = new FileInfo(Path.Combine(Real(parent), given.Name));
        var target = file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true);
        return target is null ? file.FullName : Real(target.FullName);
    }

    public static bool Same(string a, string b)
    {
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return string.Equals(Real(a), Real(b), comparison);
    }
}
