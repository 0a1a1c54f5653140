namespace HotPot.Host.Store;

/// <summary>
/// A file that is locked while a process works on a run or session. The system frees it however the process ends,
/// which is how a killed run is told from a live one.
/// </summary>
internal sealed class WorkLock(string id, FileStream file) : IDisposable
{
    private const string Ending = ".lock";

    // Someone who only looks holds the file for a moment.
    private const int Attempts = 10;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);

    public string Id => id;

    public static WorkLock Take(Database database, string id)
    {
        database.VerifyWritable();
        return TryTake(database, id)
            ?? throw new InputException(
                $"another process is working on {id}",
                "Wait for it, or stop it first.",
                database.Shown
            );
    }

    /// <summary>Inserts documents under an id that is free, and holds that id's lock.</summary>
    /// <param name="preferredId">Empty for any.</param>
    /// <param name="tryInsert">Gives false if the id is taken.</param>
    public static WorkLock InsertNew(Database database, string preferredId, Func<Transaction, string, bool> tryInsert)
    {
        database.VerifyWritable();
        for (string id = preferredId == "" ? ShortId.New() : preferredId; ; id = ShortId.New())
        {
            if (TryTake(database, id) is not { } held)
                continue;
            bool isInserted = false;
            try
            {
                isInserted = database.Write(data => tryInsert(data, held.Id));
                if (isInserted)
                    return held;
            }
            finally
            {
                if (!isInserted)
                    held.Dispose();
            }
        }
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

    /// <summary>
    /// Removes the locks of killed processes: empty, free, and named after one of the database's runs or sessions.
    /// </summary>
    public static void RemoveLeftovers(Database database)
    {
        bool IsKnown(string id) =>
            database.Read(data => data.One(Collections.Runs, id) ?? data.One(Collections.Sessions, id)) is not null;
        foreach (var (path, id) in Leftovers.Beside(database.RealPath + ".", Ending))
        {
            if (
                ShortId.IsOne(id)
                && new FileInfo(path) is { Exists: true, Length: 0 }
                && !IsHeld(database, id)
                && IsKnown(id)
            )
                Leftovers.DeleteUnlessLocked(path);
        }
    }

    public void Dispose() => file.Dispose();

    private static string PathOf(Database database, string id) => $"{database.RealPath}.{id}{Ending}";

    private static WorkLock? TryTake(Database database, string id)
    {
        // Letting go deletes the file, and a lock is always empty.
        string path = PathOf(database, id);
        if (new FileInfo(path) is { Exists: true, Length: > 0 })
            throw new InputException("this file is not HotPot's, but has the name of its lock", "Rename it.", path);

        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            try
            {
                return new(
                    id,
                    new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose)
                );
            }
            catch (IOException error) when (FileErrors.IsLockedByOther(error))
            {
                Thread.Sleep(Pause);
            }
            catch (Exception error) when (FileErrors.IsWriteProtection(error))
            {
                throw database.Place.ReadOnly("its folder");
            }
        }

        return null;
    }
}
