using System.Buffers.Binary;
using HotPot.Host.Store.Pages;
using LiteDB;

namespace HotPot.Host.Store;

/// <summary>Where a document begins.</summary>
internal sealed record DocumentPlace(BsonValue Id, long Page = 0, Range Block = default);

/// <summary>
/// The whole documents of a damaged file, found by reading every page. This needs neither LiteDB's header nor its
/// indexes, which all runs share. A damaged document is simply not there.
/// </summary>
internal sealed class ScannedDocuments(PageOverlay pages, Dictionary<string, SortedSet<DocumentPlace>> index)
    : Documents
{
    private const int LargestDocument = 16 << 20;

    private static readonly Comparer<DocumentPlace> ById = Comparer<DocumentPlace>.Create(
        (a, b) => a.Id.CompareTo(b.Id)
    );

    /// <summary>The places of each collection's documents.</summary>
    public static Dictionary<string, SortedSet<DocumentPlace>> Index(PageOverlay pages)
    {
        var index = Collections.All.ToDictionary(name => name, _ => new SortedSet<DocumentPlace>(ById));
        for (long number = 0; number < pages.Count; number++)
        {
            byte[] page = pages.Stored(number);
            bool isDamaged = PageChecksum.StateOf(page, number) == PageState.Damaged;
            foreach (var block in isDamaged ? DataBlock.PossiblePlacesIn(page) : DataBlock.PlacesIn(page))
            {
                if (
                    new DataBlock(page.AsMemory(block)).IsFirst
                    && Read(pages, number, block) is var (collection, document)
                )
                    index[collection].Add(new(document["_id"], number, block));
            }
        }

        return index;
    }

    protected override List<BsonDocument> Stored(string collection, BsonValue first, BsonValue last)
    {
        var places = index[collection].GetViewBetween(new(first), new(last));
        return [.. places.Select(place => Read(pages, place.Page, place.Block)?.Document).OfType<BsonDocument>()];
    }

    private static (string Collection, BsonDocument Document)? Read(PageOverlay pages, long number, Range block)
    {
        if (Gather(pages, number, block) is not var (bytes, arePagesSound) || Parse(bytes) is not { } document)
            return null;
        if (DocumentChecksum.IsOn(document))
            return DocumentChecksum.CollectionOf(document) is { } proven ? (proven, document) : null;
        return arePagesSound && Collections.OfOldDocument(document) is { } likely ? (likely, document) : null;
    }

    // Follows a document's blocks. Null if the chain breaks.
    private static (byte[] Bytes, bool ArePagesSound)? Gather(PageOverlay pages, long number, Range place)
    {
        using var bytes = new MemoryStream();
        byte[] page = pages.Stored(number);
        bool arePagesSound = true;
        while (bytes.Length <= LargestDocument)
        {
            arePagesSound &= PageChecksum.StateOf(page, number) != PageState.Damaged;
            var block = new DataBlock(page.AsMemory(place));
            if (block.IsFirst != (bytes.Length == 0))
                return null;
            bytes.Write(block.Content.Span);
            if (block.IsLast)
                return (bytes.ToArray(), arePagesSound);
            number = block.NextPage;
            page = pages.Stored(number);
            if (DataBlock.PlaceOf(page, block.NextSlot) is not { } next)
                return null;
            place = next;
        }

        return null;
    }

    private static BsonDocument? Parse(byte[] bytes)
    {
        if (bytes.Length < sizeof(int) || BinaryPrimitives.ReadInt32LittleEndian(bytes) != bytes.Length)
            return null;
        try
        {
            return BsonSerializer.Deserialize(bytes);
        }
        catch (Exception)
        {
            // Bytes that are no BSON make LiteDB throw anything, up to a lack of memory for a wrong length.
            return null;
        }
    }
}
