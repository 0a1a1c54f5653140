using Microsoft.Win32.SafeHandles;
using static HotPot.Host.Store.PageOverlay;

namespace HotPot.Host.Store;

/// <summary>
/// The database file, locked for one operation. The lock is on the file itself and the journal within it, so it has
/// no side files, and processes that share nothing else, not even a name for it, still take turns.
/// </summary>
internal sealed class DatabaseFile : IDisposable
{
    private readonly SafeFileHandle file;
    private long storedPages;

    /// <summary>Waits for its turn. The file is created, empty, if it is to be written and does not exist.</summary>
    public DatabaseFile(string path, FileAccess access)
    {
        file = OpenLocked(path, access);
        Bytes = RandomAccess.GetLength(file);
        storedPages = Bytes / PageSize;
        byte[][] journal = Journal.Read(file, storedPages);
        if (journal.Length > 0)
            storedPages -= journal.Length + 1;
        Pages = new(file, storedPages);
        foreach (byte[] page in journal)
            Pages.Replace(new LitePage(page).Number, page);
    }

    /// <summary>The file's length when it was opened.</summary>
    public long Bytes { get; }

    /// <summary>The committed pages, with those of a journal that a killed process left.</summary>
    public PageOverlay Pages { get; }

    /// <summary>
    /// Puts the changed pages in place: all of them or, if the process or the space ends first, none.
    /// </summary>
    public void Commit()
    {
        long pageCount = Pages.Length / PageSize;
        var added = Pages.Changed.Where(page => page.Key >= storedPages).ToList();
        var overwritten = Pages.Changed.Where(page => page.Key < storedPages).ToList();
        try
        {
            // Nothing refers to the added pages until the others are in place, so they need no journal.
            Write(added);
            if (overwritten.Count > 0)
                Journal.Write(file, pageCount, overwritten.ConvertAll(page => page.Value));
        }
        catch
        {
            RandomAccess.SetLength(file, storedPages * PageSize);
            throw;
        }

        Apply(overwritten, pageCount);
    }

    /// <summary>Finishes the commit of a killed process, whose journal a new commit would write over.</summary>
    public void Recover()
    {
        if (Pages.Changed.Count > 0)
            Apply([.. Pages.Changed], storedPages);
    }

    public void Dispose() => file.Dispose();

    private static SafeFileHandle OpenLocked(string path, FileAccess access)
    {
        var mode = access == FileAccess.Read ? FileMode.Open : FileMode.OpenOrCreate;
        var share = access == FileAccess.Read ? FileShare.Read : FileShare.None;
        while (true)
        {
            try
            {
                return File.OpenHandle(path, mode, access, share);
            }
            catch (IOException error) when (FileErrors.IsLockedByOther(error))
            {
                Thread.Sleep(1);
            }
        }
    }

    private void Apply(List<KeyValuePair<long, byte[]>> journaled, long pageCount)
    {
        Write(journaled);
        RandomAccess.SetLength(file, pageCount * PageSize);
        storedPages = pageCount;
        Pages.Changed.Clear();
    }

    // One call for each run of consecutive pages.
    private void Write(List<KeyValuePair<long, byte[]>> pages)
    {
        foreach (var run in pages.Index().GroupBy(page => page.Item.Key - page.Index, page => page.Item))
        {
            ReadOnlyMemory<byte>[] parts = [.. run.Select(page => page.Value)];
            RandomAccess.Write(file, parts, run.First().Key * PageSize);
        }
    }
}
