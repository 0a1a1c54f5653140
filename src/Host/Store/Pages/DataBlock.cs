using System.Buffers.Binary;

namespace HotPot.Host.Store.Pages;

/// <summary>
/// A piece of a document in a LiteDB data page: whether it continues another, the page and the slot of the next, and
/// its bytes. A page's slots grow down from its end, each as a length and a position.
/// </summary>
internal readonly record struct DataBlock(ReadOnlyMemory<byte> Bytes)
{
    private const int HeaderBytes = 6;
    private const int SlotBytes = 4;
    private const int Slots = 255;

    // Every document begins with its length, the type of its id, and the id's name.
    private const int IdNameOffset = HeaderBytes + sizeof(int) + 1;

    public bool IsFirst => Bytes.Span[0] == 0;

    public bool IsLast => NextPage == uint.MaxValue;

    public uint NextPage => BinaryPrimitives.ReadUInt32LittleEndian(Bytes.Span[1..]);

    public int NextSlot => Bytes.Span[5];

    public ReadOnlyMemory<byte> Content => Bytes[HeaderBytes..];

    /// <summary>Null if the slot is free or points outside the page.</summary>
    public static Range? PlaceOf(byte[] page, int slot)
    {
        var entry = page.AsSpan(page.Length - SlotBytes * (slot + 1));
        int length = BinaryPrimitives.ReadUInt16LittleEndian(entry);
        int start = BinaryPrimitives.ReadUInt16LittleEndian(entry[sizeof(ushort)..]);
        return length > HeaderBytes && start + length <= page.Length ? start..(start + length) : null;
    }

    public static IEnumerable<Range> PlacesIn(byte[] page) =>
        new LitePage(page).IsData ? PlacesInSlots(page, new LitePage(page).SlotCount) : [];

    /// <summary>
    /// Whatever might be a block, where neither the header nor the slots can be trusted. A document of one block is
    /// found by how it begins.
    /// </summary>
    public static List<Range> PossiblePlacesIn(byte[] page)
    {
        List<Range> places = [.. PlacesInSlots(page, Slots)];
        for (int start = 0; start + IdNameOffset < page.Length; start++)
        {
            if (!page.AsSpan(start + IdNameOffset).StartsWith("_id\0"u8))
                continue;
            int length = BinaryPrimitives.ReadInt32LittleEndian(page.AsSpan(start + HeaderBytes));
            if (length > 0 && length <= page.Length - start - HeaderBytes)
                places.Add(start..(start + HeaderBytes + length));
        }

        return places;
    }

    private static IEnumerable<Range> PlacesInSlots(byte[] page, int count) =>
        Enumerable.Range(0, count).Select(slot => PlaceOf(page, slot)).OfType<Range>();
}
