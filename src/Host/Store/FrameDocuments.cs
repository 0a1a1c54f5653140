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
        for (int next = 0; next < frames.Count; )
        {
            long key = firstKey + next;
            if (frames[next].OldObjects is { } objects)
            {
                yield return new()
                {
                    ["_id"] = key,
                    ["data"] = frames[next++].Data,
                    ["objects"] = objects,
                };
                continue;
            }

            BsonArray shared = [];
            int bytes = 0;
            do
            {
                bytes += frames[next].Data.Length;
                shared.Add(frames[next++].Data);
            } while (
                next < frames.Count
                && frames[next].OldObjects is null
                && bytes < EnoughBytes
                && (firstKey + next) % MostFrames != 0
            );
            yield return new() { ["_id"] = key, ["frames"] = shared };
        }
    }

    public static FrameBytes[] ToFrames(BsonDocument document)
    {
        if (document["frames"] is BsonArray shared)
            return Bson.ToList(shared, data => new FrameBytes(data.AsBinary));
        bool isOld = document["data"].IsBinary && document["objects"].IsBinary;
        return isOld ? [new(document["data"].AsBinary, document["objects"].AsBinary)] : [];
    }
}
