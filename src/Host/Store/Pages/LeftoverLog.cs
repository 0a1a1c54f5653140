using static HotPot.Host.Store.Pages.PageOverlay;

namespace HotPot.Host.Store.Pages;

/// <summary>
/// NAME-log.db, in which LiteDB kept the commits of format 1 until it closed the file. One that a crash left behind
/// holds data. Any other file of that name is somebody else's.
/// </summary>
internal sealed record LeftoverLog(string Path, PageOverlay Pages)
{
    public static string PathBeside(string database)
    {
        string extension = System.IO.Path.GetExtension(database);
        return $"{database[..^extension.Length]}-log{extension}";
    }

    /// <summary>Null unless the file's every page shows it to be this database's log.</summary>
    /// <param name="mayBeAnonymous">
    /// Whether to accept a log without a header, the one page that names a database.
    /// </param>
    public static LeftoverLog? Beside(string database, long creationTicks, bool mayBeAnonymous)
    {
        string path = PathBeside(database);
        if (!File.Exists(path) || new FileInfo(path).Length < PageSize)
            return null;

        using var file = TryOpen(path);
        if (file is null)
            return null;
        var pages = new PageOverlay();
        bool isOurs = false;
        for (long number = 0; number < file.Length / PageSize; number++)
        {
            var bytes = new byte[PageSize];
            file.ReadExactly(bytes);
            var page = new LitePage(bytes);
            bool isForeign = page.IsHeader && page.CreationTicks != creationTicks;
            if (isForeign || !(page.IsLogged || page.IsBlank))
                return null;
            isOurs |= page.IsHeader || (page.IsLogged && mayBeAnonymous);
            pages.Replace(number, bytes);
        }

        return isOurs ? new(path, pages) : null;
    }

    // A file that is locked is a database in use, not something left behind.
    private static FileStream? TryOpen(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (IOException error) when (FileErrors.IsLockedByOther(error))
        {
            return null;
        }
    }
}
