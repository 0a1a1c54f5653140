using HotPot.Host.Store.Pages;
using LiteDB.Engine;

namespace HotPot.Host.Store;

/// <summary>
/// One LiteDB file. Every operation locks it, is atomic and lets it go again, so any number of processes can use it.
/// </summary>
internal sealed class Database(string path, Action<string> warn)
{
    public const int FormatVersion = 3;

    // These are checked before any work: all of a small file, and what a crash would have hit of a large one.
    private const int NewestPages = 2048;

    private bool areNewestPagesChecked;
    private Scan? scan;

    public DatabasePlace Place { get; } = new(path, warn);

    /// <inheritdoc cref="DatabasePlace.Shown"/>
    public string Shown => Place.Shown;

    /// <inheritdoc cref="DatabasePlace.RealPath"/>
    public string RealPath => Place.RealPath;

    /// <summary>False if reading must not write even a leftover log into the file.</summary>
    public bool FoldsLog { get; set; } = true;

    public bool WarnsOfDamage { get; set; } = true;

    /// <summary>Whether a reader has met damage, and gone round it.</summary>
    public bool HasShownDamage => scan is not null;

    /// <summary>Refuses a place that cannot hold a database, and a foreign or newer file.</summary>
    public void Verify() => Survey(newest: 0);

    /// <inheritdoc cref="PageSurvey.Of"/>
    public PageSurvey Survey(long newest = long.MaxValue)
    {
        Place.Verify();
        if (!Place.HasBytes)
            return new(0, 0, 0);
        return Reading(file => file.IsNew ? new(0, 0, 0) : PageSurvey.Of(file.Pages, newest));
    }

    /// <summary>Also refuses a file that may only be read, or that is damaged.</summary>
    public void VerifyWritable()
    {
        if (Survey(areNewestPagesChecked ? 0 : NewestPages).Damaged > 0)
            throw NotWritten();
        areNewestPagesChecked = true;
        if (File.Exists(RealPath) && !Place.IsWritable())
            throw Place.ReadOnly("the database");
    }

    /// <summary>Tells the user of something that does not stop the command.</summary>
    public void Warn(string message) => warn(message);

    /// <summary>
    /// A database that does not exist reads as an empty one, and is not created. Of a damaged one, the operation sees
    /// the documents that are whole.
    /// </summary>
    public T Read<T>(Func<Documents, T> operation)
    {
        T From(PageOverlay pages) => Engine.Run(pages, engine => operation(new Transaction(engine)));
        Place.Verify();
        if (!Place.HasBytes)
            return From(new());
        try
        {
            return Reading(file =>
                file.Pages.Count == 0 && !file.IsNew ? throw new DamageException() : From(file.Pages)
            );
        }
        catch (DamageException)
        {
            return Reading(file => operation(Scanned(file)));
        }
    }

    /// <summary>
    /// Commits all that the operation does, or nothing. That also marks an older file as of this format.
    /// </summary>
    public T Write<T>(Func<Transaction, T> operation)
    {
        Place.Verify();
        if (File.Exists(RealPath) && new FileInfo(RealPath).IsReadOnly)
            throw Place.ReadOnly("the database");
        try
        {
            return Place.Locked(FileAccess.ReadWrite, file =>
            {
                MakeReady(file, FileAccess.ReadWrite);
                if (file.IsNew)
                    Begin(file);
                else if (PageSurvey.Of(file.Pages, newest: 0).Damaged > 0)
                    throw new DamageException();
                return Commit(file, operation);
            });
        }
        catch (DamageException)
        {
            throw NotWritten();
        }
    }

    /// <inheritdoc cref="Write{T}"/>
    public void Write(Action<Transaction> operation) =>
        Write(data =>
        {
            operation(data);
            return true;
        });

    private InputException NotWritten() => Damage.In(this, "nothing more is written to it");

    private T Reading<T>(Func<DatabaseFile, T> work)
    {
        // Only for a leftover log does a reader need to write: to fold it in for good.
        bool foldsLog = FoldsLog && File.Exists(LeftoverLog.PathBeside(RealPath));
        var access = foldsLog && Place.IsWritable() ? FileAccess.ReadWrite : FileAccess.Read;
        return Place.Locked(access, file =>
        {
            MakeReady(file, access);
            return work(file);
        });
    }

    private ScannedDocuments Scanned(DatabaseFile file)
    {
        if (scan is null && WarnsOfDamage)
            warn($"{path} is damaged, so it is searched for what is whole. `hotpot runs verify` tells more.");
        if (scan is null || scan.Stamp != file.Stamp)
            scan = new(file.Stamp, ScannedDocuments.Index(file.Pages));
        return new(file.Pages, scan.Index);
    }

    // A file whose header is damaged is still known as HotPot's by its next page.
    private void VerifyKind(DatabaseFile file)
    {
        var header = new LitePage(file.Header);
        bool isHeaderDamaged = PageChecksum.StateOf(file.Header, 0) == PageState.Damaged;
        bool isNextSound = PageChecksum.StateOf(file.Pages.Stored(1), 1) != PageState.Damaged;
        if (isHeaderDamaged && (isNextSound || header.IsHotPots))
            return;
        if (!header.IsHotPots)
            throw new InputException(
                "this is not a HotPot database, and it was left untouched",
                "Choose another file with --db.",
                path
            );
        if (header.FormatVersion > FormatVersion)
            throw new InputException(
                $"it has format version {header.FormatVersion}, newer than this HotPot's {FormatVersion}, "
                    + "and was left untouched",
                "Update HotPot.",
                path
            );
    }

    // Checks the header and takes up what a killed process left: for good if the file is writable, else in memory.
    private void MakeReady(DatabaseFile file, FileAccess access)
    {
        if (file.IsNew)
        {
            file.Clear();
            return;
        }

        VerifyKind(file);
        if (access == FileAccess.ReadWrite)
            file.Recover();
        var header = new LitePage(file.Header);
        if (LeftoverLog.Beside(RealPath, header.CreationTicks, mayBeAnonymous: header.FormatVersion == 1) is { } log)
            FoldIn(log, file, access);
    }

    private void FoldIn(LeftoverLog log, DatabaseFile file, FileAccess access)
    {
        try
        {
            Engine.Run(file.Pages, engine => engine.Checkpoint(), log.Pages);
        }
        catch (DamageException)
        {
            throw new InputException(
                $"the database or its log {log.Path} is damaged",
                "Move the log away, and `hotpot runs salvage --out NEW.db` copies all else that is whole.",
                path
            );
        }

        if (access == FileAccess.Read)
            return;
        file.Commit();
        File.Delete(log.Path);

        // A log that came back after a power cut would be folded in over later commits.
        Place.Disk.SyncFolderOf(RealPath);
    }

    // The header goes first and alone, so that a killed process leaves an empty database, not half a one.
    private void Begin(DatabaseFile file)
    {
        Commit(file, _ => true);
        Place.Disk.SyncFolderOf(RealPath);
    }

    private static T Commit<T>(DatabaseFile file, Func<Transaction, T> operation)
    {
        var result = Engine.Run(file.Pages, engine =>
        {
            engine.Pragma(Pragmas.USER_VERSION, LitePage.Mark + FormatVersion);
            var own = operation(new(engine));
            engine.Checkpoint();
            return own;
        });
        file.Commit();
        return result;
    }

    private sealed record Scan((long, DateTime) Stamp, Dictionary<string, SortedSet<DocumentPlace>> Index);
}
