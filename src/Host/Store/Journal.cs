using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using static HotPot.Host.Store.PageOverlay;

namespace HotPot.Host.Store;

/// <summary>
/// Copies of the pages that a commit is about to overwrite, at the end of the database file itself, and then a seal:
/// a page with a signature, their number and a checksum. A sealed journal counts as committed.
/// </summary>
internal static class Journal
{
    private const int CountOffset = 16;
    private const int ChecksumOffset = 20;

    // No page of LiteDB's begins like this, since its fifth byte is a type from 0 to 4.
    private static ReadOnlySpan<byte> Signature => "HotPot journal 1"u8;

    public static void Write(SafeFileHandle file, long firstPage, IReadOnlyList<byte[]> pages)
    {
        var seal = new byte[PageSize];
        Signature.CopyTo(seal);
        BinaryPrimitives.WriteInt32LittleEndian(seal.AsSpan(CountOffset), pages.Count);
        BinaryPrimitives.WriteUInt32LittleEndian(seal.AsSpan(ChecksumOffset), Checksum(pages));
        ReadOnlyMemory<byte>[] parts = [.. pages, seal];
        RandomAccess.Write(file, parts, firstPage * PageSize);
    }

    /// <summary>The pages of the sealed journal that ends a file of so many pages; none if there is none.</summary>
    public static byte[][] Read(SafeFileHandle file, long filePages)
    {
        if (filePages == 0)
            return [];
        byte[] seal = ReadPage(file, filePages - 1);
        int count = BinaryPrimitives.ReadInt32LittleEndian(seal.AsSpan(CountOffset));
        if (!seal.AsSpan().StartsWith(Signature) || count < 0 || count >= filePages)
            return [];

        long first = filePages - 1 - count;
        byte[][] pages = [.. Enumerable.Range(0, count).Select(k => ReadPage(file, first + k))];
        bool isWhole = Checksum(pages) == BinaryPrimitives.ReadUInt32LittleEndian(seal.AsSpan(ChecksumOffset));
        return isWhole ? pages : [];
    }

    private static byte[] ReadPage(SafeFileHandle file, long number)
    {
        var page = new byte[PageSize];
        RandomAccess.Read(file, page, number * PageSize);
        return page;
    }

    private static uint Checksum(IEnumerable<byte[]> pages)
    {
        uint sum = uint.MaxValue;
        foreach (byte[] page in pages)
        {
            foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(page))
                sum = BitOperations.Crc32C(sum, word);
        }

        return sum;
    }
}
