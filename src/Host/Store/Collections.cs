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
}
