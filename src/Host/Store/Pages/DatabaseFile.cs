using Microsoft.Win32.SafeHandles;
using static HotPot.Host.Store.Pages.PageOverlay;

namespace HotPot.Host.Store.Pages;

/// <summary>
/// The database file, locked for one operation. The lock is on the file itself and the journal within it, so it has
/// no side files, and processes that share nothing else, not even a name for it, still take turns.
/// </summary>
internal sealed class DatabaseFile : IDisposable
{
    private readonly SafeFileHandle file;
    private readonly Disk disk;
    private long storedPages;

    /// <summary>Waits for its turn. The file is created, empty, if it is to be written and does not exist.</summary>
    public DatabaseFile(string path, FileAccess access, Disk disk, Action onWait)
    {
        this.disk = disk;
        file = OpenLocked(path, access, onWait);
        long bytes = RandomAccess.GetLength(file);
        storedPages = bytes / PageSize;
        byte[][] journal = Journal.Read(file, storedPages);
        if (journal.Length > 0)
            storedPages -= journal.Length + 1;
        Header = Array.Find(journal, page => new LitePage(page).Number == 0) ?? ReadPage(file, 0);
        var header = new LitePage(Header);

        // Whatever lies beyond the last page is part of a commit that was cut off.
        if (PageChecksum.StateOf(Header, 0) == PageState.Verified)
            storedPages = Math.Min(storedPages, header.PageCount);
        IsNew = bytes <= PageSize && (header.IsBlank || header is { IsHotPots: true, PageCount: 1 });
        Pages = new(file, storedPages);
        foreach (byte[] page in journal)
            Pages.Replace(new LitePage(page).Number, page);
    }

    /// <summary>The first page, filled up with zeros.</summary>
    public byte[] Header { get; }

    /// <summary>The file holds nothing, or no more than what a power cut has left of its first header.</summary>
    public bool IsNew { get; }

    /// <summary>The committed pages, with those of a journal that a killed process left.</summary>
    public PageOverlay Pages { get; }

    /// <summary>This changes whenever the file does.</summary>
    public (long Bytes, DateTime Written) Stamp => (RandomAccess.GetLength(file), File.GetLastWriteTimeUtc(file));

    /// <summary>Lets the next commit begin a new file.</summary>
    public void Clear()
    {
        storedPages = 0;
        Pages.SetLength(0);
    }

    /// <summary>
    /// Puts the changed pages in place: all of them or, if the process, the space or the power ends first, none.
    /// </summary>
    public void Commit()
    {
        if (Pages.Changed.Count == 0)
            return;
        foreach (byte[] page in Pages.Changed.Values)
            PageChecksum.Add(page);
        var added = Pages.Changed.Where(page => page.Key >= storedPages).ToList();
        var overwritten = Pages.Changed.Where(page => page.Key < storedPages).ToList();
        try
        {
            // A seal counts only at the very end of the file.
            CutTo(storedPages);
            Write(added);
            if (overwritten.Count > 0)
                WriteJournal(added, overwritten);
            disk.Sync(file);
        }
        catch
        {
            CutTo(storedPages);
            throw;
        }

        Apply(overwritten);
    }

    /// <summary>Finishes the commit of a killed process, whose journal a new commit would write over.</summary>
    public void Recover()
    {
        if (Pages.Changed.Count == 0)
            return;

        // The process may have been killed before its journal had reached the disk.
        disk.Sync(file);
        Apply([.. Pages.Changed]);
    }

    public void Dispose() => file.Dispose();

    private static SafeFileHandle OpenLocked(string path, FileAccess access, Action onWait)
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
                onWait();
                Thread.Sleep(1);
            }
        }
    }

    private void WriteJournal(List<KeyValuePair<long, byte[]>> added, List<KeyValuePair<long, byte[]>> overwritten)
    {
        var copies = overwritten.ConvertAll(page => page.Value);
        byte[] seal = Journal.Seal(added.ConvertAll(page => page.Value), copies);
        disk.Write(file, [.. copies, seal], Pages.Length);
    }

    // Cutting the journal off needs no sync: one that comes back only writes the same pages again.
    private void Apply(List<KeyValuePair<long, byte[]>> journaled)
    {
        Write(journaled);
        if (journaled.Count > 0)
            disk.Sync(file);
        storedPages = Pages.Length / PageSize;
        CutTo(storedPages);
        Pages.Changed.Clear();
    }

    private void CutTo(long pageCount)
    {
        if (RandomAccess.GetLength(file) > pageCount * PageSize)
            disk.SetLength(file, pageCount * PageSize);
    }

    // One call for each run of consecutive pages.
    private void Write(List<KeyValuePair<long, byte[]>> pages)
    {
        foreach (var run in pages.Index().GroupBy(page => page.Item.Key - page.Index, page => page.Item))
            disk.Write(file, [.. run.Select(page => page.Value)], run.First().Key * PageSize);
    }
}
