using LiteDB;
using LiteDB.Engine;

namespace HotPot.Host.Store;

/// <summary>
/// The documents of a database during one operation. LiteDB holds under 16 MB in a document, so a larger one is kept
/// as a stub that counts its parts, which lie in a collection of their own.
/// </summary>
internal sealed class Transaction(ILiteEngine engine)
{
    private const string PartCount = "parts";
    private const int PartBytes = 8 << 20;

    public List<BsonDocument> All(string collection) => Joined(collection, new Query());

    public BsonDocument? One(string collection, BsonValue id) => Joined(collection, WithKey(id)).FirstOrDefault();

    /// <summary>In the order of their keys.</summary>
    public List<BsonDocument> Within(string collection, KeyRange keys) => Joined(collection, WithKeys(keys));

    /// <summary>False if the id is taken.</summary>
    public bool TryInsert(string collection, BsonDocument document)
    {
        if (One(collection, document["_id"]) is not null)
            return false;
        Put(collection, document);
        return true;
    }

    /// <summary>Inserts or replaces.</summary>
    public void Put(string collection, params BsonDocument[] documents)
    {
        DeleteParts(collection, documents.Select(document => document["_id"]));
        var storable = Array.ConvertAll(documents, document => SplitIfLarge(collection, document));
        engine.Upsert(collection, storable, BsonAutoId.Int64);
    }

    public void Delete(string collection, params BsonValue[] ids)
    {
        DeleteParts(collection, ids);
        engine.Delete(collection, ids);
    }

    public void Delete(string collection, KeyRange keys) => Delete(collection, Ids(collection, WithKeys(keys)));

    private static Query WithKey(BsonValue id) => new() { Where = { BsonExpression.Create("_id = @0", id) } };

    private static Query WithKeys(KeyRange keys) =>
        new() { Where = { BsonExpression.Create("_id BETWEEN @0 AND @1", keys.First, keys.Last) } };

    private static string PartPrefix(string collection, BsonValue id) => $"{collection}/{id.RawValue}/";

    private List<BsonDocument> Select(string collection, Query query)
    {
        using var reader = engine.Query(collection, query);
        return [.. reader.ToEnumerable().Select(value => value.AsDocument)];
    }

    private BsonValue[] Ids(string collection, Query query)
    {
        query.Select = BsonExpression.Create("_id");
        return [.. Select(collection, query).Select(document => document["_id"])];
    }

    private List<BsonDocument> Joined(string collection, Query query) =>
        Select(collection, query).ConvertAll(document => JoinIfSplit(collection, document));

    private BsonDocument JoinIfSplit(string collection, BsonDocument document)
    {
        if (!document.ContainsKey(PartCount))
            return document;
        using var bytes = new MemoryStream();
        for (int k = 0; k < document[PartCount].AsInt32; k++)
        {
            var part = Select(Collections.Parts, WithKey(PartPrefix(collection, document["_id"]) + k)).Single();
            bytes.Write(part["data"].AsBinary);
        }

        return BsonSerializer.Deserialize(bytes.ToArray());
    }

    private BsonDocument SplitIfLarge(string collection, BsonDocument document)
    {
        if (SizeBound(document) <= PartBytes)
            return document;
        string prefix = PartPrefix(collection, document["_id"]);
        var chunks = BsonSerializer.Serialize(document).Chunk(PartBytes);
        var parts = chunks.Select((data, k) => new BsonDocument { ["_id"] = prefix + k, ["data"] = data }).ToList();
        engine.Upsert(Collections.Parts, parts, BsonAutoId.Int64);
        return new() { ["_id"] = document["_id"], [PartCount] = parts.Count };
    }

    // An element's type, key and length take under 32 bytes, and a character at most three.
    private static long SizeBound(BsonValue value) =>
        32
        + value.Type switch
        {
            BsonType.Document => value.AsDocument.Values.Sum(SizeBound),
            BsonType.Array => value.AsArray.Sum(SizeBound),
            BsonType.Binary => value.AsBinary.Length,
            BsonType.String => 3L * value.AsString.Length,
            _ => 0,
        };

    private void DeleteParts(string collection, IEnumerable<BsonValue> owners)
    {
        var parts = Ids(Collections.Parts, new Query());
        if (parts.Length == 0)
            return;
        var prefixes = owners.Select(id => PartPrefix(collection, id)).ToHashSet();
        bool IsOwned(BsonValue part) => prefixes.Contains(part.AsString[..(part.AsString.LastIndexOf('/') + 1)]);
        engine.Delete(Collections.Parts, parts.Where(IsOwned));
    }
}
