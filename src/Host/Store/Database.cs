using LiteDB;
using LiteDB.Engine;

namespace HotPot.Host.Store;

/// <summary>
/// One LiteDB file. Every operation locks it, is atomic and lets it go again, so any number of processes can use it.
/// </summary>
internal sealed class Database(string path)
{
    public const int FormatVersion = 3;

    // LiteDB's USER_VERSION holds "HP" above the format version.
    private const int Mark = 0x4850_0000;

    /// <summary>The path as the user gave it, for messages.</summary>
    public string Shown => path;

    /// <summary>The path that all processes spell alike.</summary>
    public string RealPath =>
        field ??=
            path == "" ? throw new InputException("the database has no name", "Give --db a file.") : Paths.Real(path);

    private bool Exists => new FileInfo(RealPath) is { Exists: true, Length: > 0 };

    /// <summary>Goes through the operations in memory, so that they are compiled by the time they are needed.</summary>
    public static void Rehearse()
    {
        var document = new BsonDocument
        {
            ["_id"] = 0L,
            ["data"] = new byte[1],
            ["list"] = new BsonArray("", 0.5, true),
        };
        using var engine = OpenEngine(new PageOverlay(), new PageOverlay());
        var transaction = new Transaction(engine);
        transaction.Put("c", document);
        transaction.Put("c", document);
        transaction.Within("c", new(0, 1));
        transaction.One("c", 0L);
        engine.Checkpoint();
    }

    /// <summary>
    /// Whether this is what LiteDB throws from the finalizer of a transaction that met a damaged page. The damage
    /// itself has been reported by then.
    /// </summary>
    public static bool IsAftermath(Exception error) => error.Source == nameof(LiteDB);

    /// <summary>Refuses a place that cannot hold a database, and a foreign or newer file.</summary>
    public void Verify()
    {
        VerifyPlace();
        if (Exists)
            Locked(FileAccess.Read, file => ReadHeader(file));
    }

    /// <summary>Also refuses a file that may only be read.</summary>
    public void VerifyWritable()
    {
        Verify();
        if (File.Exists(RealPath) && !IsWritable())
            throw ReadOnly("the database");
    }

    public InputException ReadOnly(string what) =>
        new($"{what} is read-only", "Make it writable, or work on a copy elsewhere and name that with --db.", path);

    /// <summary>A database that does not exist reads as an empty one, and is not created.</summary>
    public T Read<T>(Func<Transaction, T> operation)
    {
        VerifyPlace();
        if (!Exists)
            return Run(new PageOverlay(), engine => operation(new(engine)));

        // Only for a leftover log does a reader need to write: to fold it in for good.
        bool hasLog = File.Exists(LeftoverLog.PathBeside(RealPath));
        var access = hasLog && IsWritable() ? FileAccess.ReadWrite : FileAccess.Read;
        return Locked(access, file =>
        {
            MakeReady(file, access);
            return Run(file.Pages, engine => operation(new(engine)));
        });
    }

    /// <summary>
    /// Commits all that the operation does, or nothing. That also marks an older file as of this format.
    /// </summary>
    public T Write<T>(Func<Transaction, T> operation)
    {
        VerifyPlace();
        if (File.Exists(RealPath) && new FileInfo(RealPath).IsReadOnly)
            throw ReadOnly("the database");
        return Locked(FileAccess.ReadWrite, file =>
        {
            // The header goes first and alone, so that a killed process leaves an empty database, not half a one.
            if (file.Bytes == 0)
                Commit(file, _ => true);
            else
                MakeReady(file, FileAccess.ReadWrite);
            return Commit(file, operation);
        });
    }

    /// <inheritdoc cref="Write{T}"/>
    public void Write(Action<Transaction> operation) =>
        Write(data =>
        {
            operation(data);
            return true;
        });

    private static LiteEngine OpenEngine(PageOverlay pages, PageOverlay log) =>
        new(
            new EngineSettings
            {
                DataStream = pages,
                LogStream = log,
                TempStream = new MemoryStream(),
                Collation = Collation.Binary,
            }
        );

    private void VerifyPlace()
    {
        if (Directory.Exists(RealPath))
            throw new InputException("this is a folder", "Give --db a file.", path);
        if (!Directory.Exists(Path.GetDirectoryName(RealPath)))
            throw new InputException("its folder does not exist", "Create the folder, or choose another --db.", path);
    }

    // The superuser could write a file that is marked read-only, but is taken at the mark's word.
    private bool IsWritable()
    {
        try
        {
            File.OpenHandle(RealPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (FileErrors.IsWriteProtection(error))
                return false;
        }

        return !new FileInfo(RealPath).IsReadOnly;
    }

    private T Locked<T>(FileAccess access, Func<DatabaseFile, T> work)
    {
        try
        {
            using var turn = new MachineLock(RealPath);
            using var file = new DatabaseFile(RealPath, access);
            return work(file);
        }
        catch (Exception error) when (access != FileAccess.Read && FileErrors.IsWriteProtection(error))
        {
            throw ReadOnly(File.Exists(RealPath) ? "the database or its folder" : "its folder");
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException("the database may not be read", "Ask its owner for the permission.", path);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            // The second is how .NET reports a limit on the size of files.
            string reason = error is IOException ? error.Message.Split(" : ")[0].TrimEnd('.') : "File too large";
            string verb = access == FileAccess.Read ? "read" : "written";
            throw new IOException(
                $"{path}: the database cannot be {verb} ({reason}). Check the disk and its free space.",
                error
            );
        }
    }

    private (int Version, long CreationTicks) ReadHeader(DatabaseFile file)
    {
        var bytes = new byte[PageOverlay.PageSize];
        if (file.Pages.Length > 0)
            file.Pages.ReadExactly(bytes, 0, bytes.Length);
        var header = new LitePage(bytes);
        if (!header.IsHeader || (header.UserVersion & ~0xFFFF) != Mark)
            throw new InputException(
                "this is not a HotPot database, and it was left untouched",
                "Choose another file with --db.",
                path
            );
        int version = header.UserVersion - Mark;
        if (version > FormatVersion)
            throw new InputException(
                $"it has format version {version}, newer than this HotPot's {FormatVersion}, and was left untouched",
                "Update HotPot.",
                path
            );
        return (version, header.CreationTicks);
    }

    // Checks the header and takes up what a killed process left: for good if the file is writable, else in memory.
    private void MakeReady(DatabaseFile file, FileAccess access)
    {
        var (version, creationTicks) = ReadHeader(file);
        if (access == FileAccess.ReadWrite)
            file.Recover();
        if (LeftoverLog.Beside(RealPath, creationTicks, mayBeAnonymous: version == 1) is not { } log)
            return;
        Run(file.Pages, engine => engine.Checkpoint(), log.Pages);
        if (access == FileAccess.Read)
            return;
        file.Commit();
        File.Delete(log.Path);
    }

    private T Commit<T>(DatabaseFile file, Func<Transaction, T> operation)
    {
        var result = Run(file.Pages, engine =>
        {
            engine.Pragma(Pragmas.USER_VERSION, Mark + FormatVersion);
            var own = operation(new(engine));
            engine.Checkpoint();
            return own;
        });
        file.Commit();
        return result;
    }

    private T Run<T>(PageOverlay pages, Func<LiteEngine, T> operation, PageOverlay? log = null)
    {
        try
        {
            using var engine = OpenEngine(pages, log ?? new PageOverlay());
            return operation(engine);
        }
        catch (Exception error) when (error is not (IOException or InputException or OutOfMemoryException))
        {
            throw new InputException(
                $"the database is damaged ({error.Message.TrimEnd('.')}), and was left untouched",
                "Restore it from a copy, or name another with --db.",
                path
            );
        }
    }
}
