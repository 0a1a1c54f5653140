using LiteDB;

namespace HotPot.Host.Store;

/// <summary>The names of the collections, which docs/storage.md describes.</summary>
internal static class Collections
{
    public const string Runs = "runs";
    public const string Labels = "labels";
    public const string Lessons = "lessons";
    public const string Transfers = "transfers";
    public const string Frames = "frames";
    public const string Summaries = "summaries";
    public const string Centres = "centres";
    public const string Tracks = "tracks";
    public const string Sessions = "sessions";
    public const string Tables = "tables";
    public const string Parts = "parts";

    // A field that marks each collection of formats 1 and 2. The first that a document has counts.
    private static readonly (string Field, string Collection)[] OldMarks =
    [
        ("settings", Runs),
        ("note", Labels),
        ("remarks", Lessons),
        ("fromLeft", Transfers),
        ("script", Sessions),
        ("columns", Tables),
        ("objects", Frames),
    ];

    public static IReadOnlyList<string> All { get; } =
    [Runs, Labels, Lessons, Transfers, Frames, Summaries, Centres, Tracks, Sessions, Tables, Parts];

    /// <summary>
    /// The collection of a document without a checksum, told by its fields; null if they do not tell.
    /// </summary>
    public static string? OfOldDocument(BsonDocument document)
    {
        if (Array.Find(OldMarks, mark => document.ContainsKey(mark.Field)).Collection is { } marked)
            return marked;
        if (document.ContainsKey("data"))
            return document["_id"].IsString ? Parts : Summaries;

        // Of the stubs of large documents, those with a number are frames but for a rare table.
        return document.ContainsKey("parts") && document["_id"].IsInt64 ? Frames : null;
    }
}
