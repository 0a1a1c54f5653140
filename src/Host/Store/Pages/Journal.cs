using System.Buffers.Binary;
using Microsoft.Win32.SafeHandles;
using static HotPot.Host.Store.Pages.PageOverlay;

namespace HotPot.Host.Store.Pages;

/// <summary>
/// Copies of the pages that a commit is about to overwrite, at the end of the database file itself, and then a seal.
/// The seal has the number and the checksum of the copies, and of the added pages before them, since a disk may store
/// them in any order. A sealed journal counts as committed.
/// </summary>
internal static class Journal
{
    private const int CopiesOffset = 16;
    private const int AddedOffset = 24;

    // No page of LiteDB's begins like this, since its fifth byte is a type from 0 to 4.
    private static ReadOnlySpan<byte> Signature => "HotPot journal 1"u8;

    public static byte[] Seal(IReadOnlyList<byte[]> added, IReadOnlyList<byte[]> copies)
    {
        var seal = new byte[PageSize];
        Signature.CopyTo(seal);
        Describe(copies, seal.AsSpan(CopiesOffset));
        Describe(added, seal.AsSpan(AddedOffset));
        return seal;
    }

    /// <summary>The copies in the sealed journal that ends a file of so many pages; none if there is none.</summary>
    public static byte[][] Read(SafeFileHandle file, long filePages)
    {
        if (filePages == 0)
            return [];
        byte[] seal = ReadPage(file, filePages - 1);
        if (!seal.AsSpan().StartsWith(Signature))
            return [];
        if (ReadDescribed(file, seal.AsSpan(CopiesOffset), end: filePages - 1) is not { } copies)
            return [];
        return ReadDescribed(file, seal.AsSpan(AddedOffset), end: filePages - 1 - copies.Length) is null ? [] : copies;
    }

    private static void Describe(IReadOnlyList<byte[]> pages, Span<byte> description)
    {
        BinaryPrimitives.WriteInt32LittleEndian(description, pages.Count);
        BinaryPrimitives.WriteUInt32LittleEndian(description[sizeof(int)..], Checksum(pages));
    }

    // Null unless the pages before the end are those described. Format 2 left the added pages' description zero.
    private static byte[][]? ReadDescribed(SafeFileHandle file, ReadOnlySpan<byte> description, long end)
    {
        int count = BinaryPrimitives.ReadInt32LittleEndian(description);
        if (count < 0 || count > end)
            return null;
        byte[][] pages = [.. Enumerable.Range(0, count).Select(k => ReadPage(file, end - count + k))];
        uint sum = BinaryPrimitives.ReadUInt32LittleEndian(description[sizeof(int)..]);
        return count == 0 || Checksum(pages) == sum ? pages : null;
    }

    private static uint Checksum(IEnumerable<byte[]> pages) =>
        pages.Aggregate(Crc32C.Start, (sum, page) => Crc32C.Of(page, sum));
}
