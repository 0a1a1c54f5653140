using LiteDB;
using LiteDB.Engine;

namespace HotPot.Host.Store;

/// <summary>
/// The documents of a database as LiteDB finds and changes them. Each is written with a checksum.
/// </summary>
internal sealed class Transaction(ILiteEngine engine) : Documents
{
    private const int PartBytes = 8 << 20;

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
        var storable = Array.ConvertAll(documents, document =>
            DocumentChecksum.Added(collection, SplitIfLarge(collection, document))
        );
        engine.Upsert(collection, storable, BsonAutoId.Int64);
    }

    public void Delete(string collection, params BsonValue[] ids)
    {
        DeleteParts(collection, ids);
        engine.Delete(collection, ids);
    }

    public void Delete(string collection, KeyRange keys) =>
        Delete(collection, Ids(collection, Between(keys.First, keys.Last)));

    protected override List<BsonDocument> Stored(string collection, BsonValue first, BsonValue last)
    {
        bool IsDamaged(BsonDocument document) =>
            DocumentChecksum.IsOn(document) && DocumentChecksum.CollectionOf(document) != collection;
        var documents = Select(collection, first.IsMinValue ? new Query() : Between(first, last));
        return documents.Exists(IsDamaged) ? throw new DamageException() : documents;
    }

    private static Query Between(BsonValue first, BsonValue last) =>
        new() { Where = { BsonExpression.Create("_id BETWEEN @0 AND @1", first, last) } };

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

    private BsonDocument SplitIfLarge(string collection, BsonDocument document)
    {
        if (SizeBound(document) <= PartBytes)
            return document;
        string prefix = PartPrefix(collection, document["_id"]);
        var chunks = BsonSerializer.Serialize(document).Chunk(PartBytes);
        var parts = chunks.Select((data, k) => new BsonDocument { ["_id"] = prefix + k, ["data"] = data }).ToList();
        engine.Upsert(
            Collections.Parts,
            parts.Select(part => DocumentChecksum.Added(Collections.Parts, part)),
            BsonAutoId.Int64
        );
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
