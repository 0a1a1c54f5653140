using System.Buffers.Binary;

namespace HotPot.Host.Store.Pages;

internal enum PageState
{
    Verified,

    /// <summary>Written by an older format. Only its first bytes are known to be right.</summary>
    Unchecked,
    Damaged,
}

/// <summary>
/// A page's checksum lies in the five bytes in which LiteDB's log names a transaction, and which a database leaves
/// unused. LiteDB is only ever shown them unused.
/// </summary>
internal static class PageChecksum
{
    private const int SumOffset = 14;
    private const int FlagOffset = 18;
    private const byte HasChecksum = (byte)'C';

    private static ReadOnlySpan<byte> Unused => [0xFF, 0xFF, 0xFF, 0xFF, 0];

    public static void Add(Span<byte> page)
    {
        page[FlagOffset] = HasChecksum;
        BinaryPrimitives.WriteUInt32LittleEndian(page[SumOffset..], Sum(page));
    }

    public static void Remove(Span<byte> page) => Unused.CopyTo(page[SumOffset..]);

    /// <param name="number">The place at which the page was found.</param>
    public static PageState StateOf(ReadOnlySpan<byte> page, long number)
    {
        if (new LitePage(page).Number != number)
            return PageState.Damaged;
        if (page[SumOffset..].StartsWith(Unused))
            return PageState.Unchecked;
        bool isRight =
            page[FlagOffset] == HasChecksum && BinaryPrimitives.ReadUInt32LittleEndian(page[SumOffset..]) == Sum(page);
        return isRight ? PageState.Verified : PageState.Damaged;
    }

    private static uint Sum(ReadOnlySpan<byte> page) => Crc32C.Of(page[FlagOffset..], Crc32C.Of(page[..SumOffset]));
}
