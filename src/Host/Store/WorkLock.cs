namespace HotPot.Host.Store;

/// <summary>
/// A file that is locked while a process works on a run or session. The system frees it however the process ends,
/// which is how a killed run is told from a live one.
/// </summary>
internal static class WorkLock
{
    /// <summary>Null if another process holds it.</summary>
    public static IDisposable? TryTake(Database database, string id)
    {
        // Letting go deletes the file, and a lock is always empty.
        if (new FileInfo(PathOf(database, id)) is { Exists: true, Length: > 0 })
            throw new InputException(
                "this file is not HotPot's, but has the name of its lock",
                "Rename it.",
                PathOf(database, id)
            );

        // Someone may just be looking.
        for (int attempt = 0; attempt < 10; attempt++, Thread.Sleep(10))
        {
            try
            {
                return new FileStream(
                    PathOf(database, id),
                    FileMode.OpenOrCreate,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    1,
                    FileOptions.DeleteOnClose
                );
            }
            catch (IOException error) when (FileErrors.IsLockedByOther(error)) { }
            catch (Exception error) when (FileErrors.IsWriteProtection(error))
            {
                throw database.ReadOnly("its folder");
            }
        }

        return null;
    }

    public static bool IsHeld(Database database, string id)
    {
        try
        {
            File.OpenHandle(PathOf(database, id), FileMode.Open, FileAccess.Read, FileShare.Read).Dispose();
            return false;
        }
        catch (IOException error)
        {
            return error is not FileNotFoundException;
        }
    }

    private static string PathOf(Database database, string id) => $"{database.RealPath}.{id}.lock";
}
