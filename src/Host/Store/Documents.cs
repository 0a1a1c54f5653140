using LiteDB;

namespace HotPot.Host.Store;

/// <summary>
/// The documents of a database during one operation. LiteDB holds under 16 MB in a document, so a larger one is kept
/// as a stub that counts its parts, which lie in a collection of their own.
/// </summary>
internal abstract class Documents
{
    protected const string PartCount = "parts";

    public List<BsonDocument> All(string collection) => Joined(collection, BsonValue.MinValue, BsonValue.MaxValue);

    public BsonDocument? One(string collection, BsonValue id) => Joined(collection, id, id).FirstOrDefault();

    /// <summary>In the order of their keys.</summary>
    public List<BsonDocument> Within(string collection, KeyRange keys) => Joined(collection, keys.First, keys.Last);

    protected static string PartPrefix(string collection, BsonValue id) => $"{collection}/{id.RawValue}/";

    /// <summary>Those with ids from the first to the last, in order and as they are stored.</summary>
    protected abstract List<BsonDocument> Stored(string collection, BsonValue first, BsonValue last);

    private List<BsonDocument> Joined(string collection, BsonValue first, BsonValue last) =>
        [
            .. Stored(collection, first, last)
                .Select(document => JoinIfSplit(collection, document))
                .OfType<BsonDocument>(),
        ];

    // Null if a part is lost.
    private BsonDocument? JoinIfSplit(string collection, BsonDocument document)
    {
        if (!document.ContainsKey(PartCount))
            return document;
        using var bytes = new MemoryStream();
        for (int k = 0; k < document[PartCount].AsInt32; k++)
        {
            string id = PartPrefix(collection, document["_id"]) + k;
            if (Stored(Collections.Parts, id, id) is not [var part])
                return null;
            bytes.Write(part["data"].AsBinary);
        }

        return BsonSerializer.Deserialize(bytes.ToArray());
    }
}
