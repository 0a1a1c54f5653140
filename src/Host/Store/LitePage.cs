using System.Buffers.Binary;

namespace HotPot.Host.Store;

/// <summary>The few fields of a LiteDB 5 page that HotPot reads for itself.</summary>
internal readonly ref struct LitePage(ReadOnlySpan<byte> bytes)
{
    private const byte HeaderType = 1;
    private const byte LastType = 4;

    private readonly ReadOnlySpan<byte> bytes = bytes;

    public long Number => BinaryPrimitives.ReadUInt32LittleEndian(bytes);

    public bool IsBlank => !bytes.ContainsAnyExcept((byte)0);

    /// <summary>
    /// A log's pages carry their transaction. In a database, every page has the largest number instead.
    /// </summary>
    public bool IsLogged => Type <= LastType && Transaction is not (0 or uint.MaxValue) && CommitFlag <= 1;

    public bool IsHeader => Type == HeaderType && bytes[32..].StartsWith("** This is a LiteDB file **"u8);

    /// <summary>Of a header: when the database was made, which tells it from any other.</summary>
    public long CreationTicks => BinaryPrimitives.ReadInt64LittleEndian(bytes[68..]);

    /// <summary>Of a header.</summary>
    public int UserVersion => BinaryPrimitives.ReadInt32LittleEndian(bytes[76..]);

    private byte Type => bytes[4];

    private uint Transaction => BinaryPrimitives.ReadUInt32LittleEndian(bytes[14..]);

    private byte CommitFlag => bytes[18];
}
