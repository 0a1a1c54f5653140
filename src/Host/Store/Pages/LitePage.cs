using System.Buffers.Binary;

namespace HotPot.Host.Store.Pages;

/// <summary>The few fields of a LiteDB 5 page that HotPot reads for itself.</summary>
internal readonly ref struct LitePage(ReadOnlySpan<byte> bytes)
{
    private const byte HeaderType = 1;
    private const byte DataType = 4;

    // LiteDB's USER_VERSION holds "HP" above the format version.
    public const int Mark = 0x4850_0000;

    private readonly ReadOnlySpan<byte> bytes = bytes;

    public long Number => BinaryPrimitives.ReadUInt32LittleEndian(bytes);

    public bool IsBlank => !bytes.ContainsAnyExcept((byte)0);

    /// <summary>
    /// A log's pages carry their transaction. In a database, a page has the largest number instead, or a
    /// checksum.
    /// </summary>
    public bool IsLogged => Type <= DataType && Transaction is not (0 or uint.MaxValue) && CommitFlag <= 1;

    public bool IsHeader => Type == HeaderType && bytes[32..].StartsWith("** This is a LiteDB file **"u8);

    /// <summary>Of a header: when the database was made, which tells it from any other.</summary>
    public long CreationTicks => BinaryPrimitives.ReadInt64LittleEndian(bytes[68..]);

    /// <summary>Of a header: the pages in use.</summary>
    public long PageCount => BinaryPrimitives.ReadUInt32LittleEndian(bytes[64..]) + 1L;

    public bool IsHotPots => IsHeader && (UserVersion & ~0xFFFF) == Mark;

    /// <summary>Of a header.</summary>
    public int FormatVersion => UserVersion - Mark;

    public bool IsData => Type == DataType;

    /// <summary>Of a data page. The byte holds the highest slot, or 255 for none.</summary>
    public int SlotCount => (bytes[30] + 1) % 256;

    private int UserVersion => BinaryPrimitives.ReadInt32LittleEndian(bytes[76..]);

    private byte Type => bytes[4];

    private uint Transaction => BinaryPrimitives.ReadUInt32LittleEndian(bytes[14..]);

    private byte CommitFlag => bytes[18];
}
