using System.Text;
using HotPot.Host.Store.Pages;
using LiteDB;

namespace HotPot.Host.Store;

/// <summary>
/// A document's last field is the checksum of the rest and of its collection's name. So a document can be trusted, and
/// its collection told, even where it is found in a damaged page.
/// </summary>
internal static class DocumentChecksum
{
    private const string Field = "crc";

    public static bool IsOn(BsonDocument document) => document.ContainsKey(Field);

    public static BsonDocument Added(string collection, BsonDocument document)
    {
        var copy = WithoutChecksum(document);
        copy[Field] = Sum(copy) ^ Sum(collection);
        return copy;
    }

    /// <summary>The collection for which the checksum is right; null if there is none.</summary>
    public static string? CollectionOf(BsonDocument document)
    {
        if (!document[Field].IsInt32)
            return null;
        int ofName = document[Field].AsInt32 ^ Sum(WithoutChecksum(document));
        return Collections.All.FirstOrDefault(collection => Sum(collection) == ofName);
    }

    /// <summary>
    /// Null for a document of an older format that makes no sense, which is damage. With a checksum, that could only
    /// be a bug, and is thrown.
    /// </summary>
    public static T? Decode<T>(BsonDocument? document, Func<BsonDocument, T> decode)
        where T : class
    {
        try
        {
            return document is null ? null : decode(document);
        }
        catch (Exception) when (!IsOn(document!))
        {
            return null;
        }
    }

    private static BsonDocument WithoutChecksum(BsonDocument document) =>
        new(document.GetElements().Where(field => field.Key != Field).ToDictionary());

    private static int Sum(BsonDocument document) => (int)Crc32C.Of(BsonSerializer.Serialize(document));

    private static int Sum(string collection) => (int)Crc32C.Of(Encoding.ASCII.GetBytes(collection));
}
