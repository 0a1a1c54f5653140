using LiteDB;

namespace HotPot.Host.Store;

/// <summary>
/// Frames as BSON. Small ones share a document, since LiteDB would leave up to half of each page empty for them. A
/// frame of an older format has a document of its own.
/// </summary>
internal static class FrameDocuments
{
    // No document reaches across a multiple of this position, so a reader knows how far back to look.
    private const int MostFrames = 16;

    // Damage to a document loses all of its frames, so it ends once it has this size.
    private const int EnoughBytes = 32 << 10;

    /// <summary>The first position at which the document of a frame can begin.</summary>
    public static int EarliestStart(int position) => position - position % MostFrames;

    /// <param name="firstKey">That of the first frame.</param>
    public static IEnumerable<BsonDocument> From(IReadOnlyList<FrameBytes> frames, long firstKey)
    {
        int next = 0;
        while (next < frames.Count)
        {
            var document = new BsonDocument { ["_id"] = firstKey + next };
            int count = CountSharing(frames, next, firstKey);
            if (frames[next].OldObjects is { } objects)
            {
                document["data"] = frames[next].Data;
                document["objects"] = objects;
            }
            else
                document["frames"] = Bson.List(Enumerable.Range(next, count), position => frames[position].Data);

            yield return document;
            next += count;
        }
    }

    public static FrameBytes[] ToFrames(BsonDocument document)
    {
        if (document["frames"] is BsonArray shared)
            return Bson.ToList(shared, data => new FrameBytes(data.AsBinary));
        bool isOld = document["data"].IsBinary && document["objects"].IsBinary;
        return isOld ? [new(document["data"].AsBinary, document["objects"].AsBinary)] : [];
    }

    private static int CountSharing(IReadOnlyList<FrameBytes> frames, int first, long firstKey)
    {
        bool IsNew(int position) => position < frames.Count && frames[position].OldObjects is null;

        int bytes = frames[first].Data.Length;
        int next = first + 1;
        while (IsNew(first) && IsNew(next) && bytes < EnoughBytes && (firstKey + next) % MostFrames != 0)
        {
            bytes += frames[next].Data.Length;
            next++;
        }

        return next - first;
    }
}
