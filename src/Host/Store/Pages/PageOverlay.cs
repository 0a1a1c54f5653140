using Microsoft.Win32.SafeHandles;

namespace HotPot.Host.Store.Pages;

/// <summary>
/// A file's pages as LiteDB sees them: reads fall through to the file, and writes stay in memory. So LiteDB never
/// meets a full disk, from which it cannot unwind, and an operation that fails has changed nothing.
/// </summary>
/// <param name="file">Null for pages that are in memory only.</param>
internal sealed class PageOverlay(SafeFileHandle? file = null, long storedPages = 0) : Stream
{
    public const int PageSize = 8192;

    private long pageCount = storedPages;

    /// <summary>The pages that differ from the file, by number.</summary>
    public SortedDictionary<long, byte[]> Changed { get; } = [];

    public long Count => pageCount;

    /// <summary>The state of the worst page that LiteDB has read from the file.</summary>
    public PageState WorstRead { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => true;

    public override long Length => pageCount * PageSize;

    public override long Position { get; set; }

    /// <summary>What lies beyond the file's end reads as zeros.</summary>
    public static byte[] ReadPage(SafeFileHandle file, long number)
    {
        var page = new byte[PageSize];
        RandomAccess.Read(file, page, number * PageSize);
        return page;
    }

    /// <summary>A page as it is, unchecked.</summary>
    public byte[] Stored(long number)
    {
        if (Changed.TryGetValue(number, out byte[]? changed))
            return changed;
        return file is null || number >= pageCount ? new byte[PageSize] : ReadPage(file, number);
    }

    public void Replace(long number, byte[] page)
    {
        Changed[number] = page;
        pageCount = Math.Max(pageCount, number + 1);
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        long number = NextWholePage(count);
        var page = buffer.AsSpan(offset, PageSize);
        if (Changed.TryGetValue(number, out byte[]? changed))
            changed.CopyTo(page);
        else
            ReadChecked(number, page);

        // A log has no file, and needs those bytes for its transactions.
        if (file is not null)
            PageChecksum.Remove(page);
        return PageSize;
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        long number = NextWholePage(count);
        Replace(number, buffer.AsSpan(offset, PageSize).ToArray());
    }

    public override void SetLength(long value)
    {
        pageCount = value / PageSize;
        foreach (long number in Changed.Keys.Where(number => number >= pageCount).ToList())
            Changed.Remove(number);
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void Flush() { }

    private void ReadChecked(long number, Span<byte> page)
    {
        bool isThere =
            file is not null && number < pageCount && RandomAccess.Read(file, page, number * PageSize) == PageSize;
        var state = isThere ? PageChecksum.StateOf(page, number) : PageState.Damaged;
        WorstRead = state > WorstRead ? state : WorstRead;
        if (state == PageState.Damaged)
            throw new DamageException();
    }

    private long NextWholePage(int count)
    {
        if (count != PageSize || Position % PageSize != 0)
            throw new NotSupportedException("LiteDB reads and writes one whole page at a time.");
        long number = Position / PageSize;
        Position += PageSize;
        return number;
    }
}
