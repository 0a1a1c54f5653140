using HotPot.Host.Store.Layouts;
using LiteDB;
using static HotPot.Host.Store.DocumentChecksum;

namespace HotPot.Host.Store;

/// <summary>
/// Reads what a run has written. A method named Find gives null for what is damaged, and the others refuse it by name.
/// </summary>
internal sealed class RunReader(Database database, RunRecord run, Func<FrameBytes, FrameResult> unpack)
{
    // Frames are read in batches of about this size, as far as those before tell.
    private const int BytesEachRead = 8 << 20;
    private const int FirstBatch = 8;
    private const int LargestBatch = 256;

    private FrameSummary?[]? summaries;

    /// <summary>
    /// Stands for a lesson or a model that a run does not have, so that a lost one can be told from none.
    /// </summary>
    public static BsonDocument Nothing(string runId) => new() { ["_id"] = runId, ["none"] = true };

    public FrameBytes FrameAt(int position) => FindFrames(position, 1)[0] ?? throw LostFrames([position]);

    public IEnumerable<FrameBytes> Frames() =>
        FindFrames().Select((frame, position) => frame ?? throw LostFrames(LostFrom(position)));

    public IEnumerable<FrameBytes?> FindFrames()
    {
        int first = 0;
        int count = FirstBatch;
        while (first < run.Done)
        {
            var batch = FindFrames(first, Math.Min(count, run.Done - first));
            foreach (var frame in batch)
                yield return frame;
            first += batch.Length;
            count = Math.Clamp(BytesEachRead / (1 + batch.Max(frame => frame?.Data.Length ?? 0)), 1, LargestBatch);
        }
    }

    public List<FrameSummary> Summaries() =>
        [.. FindSummaries().Select(summary => summary ?? throw Lost("the summaries of its frames"))];

    public FrameSummary?[] FindSummaries() => summaries ??= ReadSummaries();

    /// <summary>Those of the frames after the old ones, which have none stored.</summary>
    public IEnumerable<FrameCentres> Centres()
    {
        for (int first = run.OldFrames; first < run.Done; )
        {
            var batch = database.Read(data => data.One(Collections.Centres, ShortId.Key(run.Id, first)))
                ?? throw Lost("the centres of its groups");
            var frames = TrackLayout.UnpackCentres(batch["data"].AsBinary, run.World?.Cameras.Count ?? 2);
            foreach (var groups in frames)
                yield return groups;
            first += frames.Count;
        }
    }

    public TrackLayer Tracks()
    {
        var layer = database.Read(data => data.One(Collections.Tracks, run.Id)) ?? throw Lost("its tracks");
        return TrackLayout.UnpackTracks(layer["data"].AsBinary);
    }

    public Lesson? Lesson() => Optional(Collections.Lessons, LessonDocuments.ToLesson, "its lesson");

    public TransferModel? TransferModel() =>
        Optional(Collections.Transfers, TransferDocuments.ToModel, "its transfer model");

    private T? Optional<T>(string collection, Func<BsonDocument, T> decode, string what)
        where T : class
    {
        var document = database.Read(data => data.One(collection, run.Id));
        bool hasNone = document?.ContainsKey("none") ?? !run.HasEveryDocument;
        return hasNone ? null : Decode(document, decode) ?? throw Lost(what);
    }

    private FrameSummary?[] ReadSummaries()
    {
        var found = new FrameSummary?[run.Done];
        foreach (
            var batch in database.Read(data => data.Within(Collections.Summaries, ShortId.Keys(run.Id, 0, run.Done)))
        )
        {
            int first = ShortId.Position(batch["_id"]);
            var own = Decode(batch, whole => SummaryLayout.Unpack(whole["data"].AsBinary).ToList()) ?? [];
            foreach (var (k, summary) in own.Take(run.Done - first).Index())
                found[first + k] = summary;
        }

        return found;
    }

    private FrameBytes?[] FindFrames(int first, int count)
    {
        var frames = new FrameBytes?[count];
        foreach (var document in database.Read(data => DocumentsOf(data, first, count)))
        {
            int start = ShortId.Position(document["_id"]);
            foreach (var (k, frame) in FrameDocuments.ToFrames(document).Index())
            {
                int position = start + k;
                if (position >= first && position < first + count)
                    frames[position - first] = IsOn(document) ? frame : IfPlausible(frame, document, position);
            }
        }

        return frames;
    }

    // The first frame may lie within a document that begins before it.
    private List<BsonDocument> DocumentsOf(Documents data, int first, int count)
    {
        var documents = data.Within(Collections.Frames, ShortId.Keys(run.Id, first, count));
        int earliest = FrameDocuments.EarliestStart(first);
        if (first == earliest || (documents.Count > 0 && ShortId.Position(documents[0]["_id"]) == first))
            return documents;
        return [.. data.Within(Collections.Frames, ShortId.Keys(run.Id, earliest, first - earliest)), .. documents];
    }

    // A frame without a checksum must at least unpack, and agree with the summary that was stored apart from it.
    private FrameBytes? IfPlausible(FrameBytes bytes, BsonDocument document, int position)
    {
        if (Decode(document, _ => unpack(bytes)) is not { } frame)
            return null;
        return FindSummaries()[position] is not { } summary || OldFrameCheck.Agrees(bytes.Data, frame, summary)
            ? bytes
            : null;
    }

    private List<int> LostFrom(int first)
    {
        var next = FindFrames(first, Math.Min(LargestBatch, run.Done - first));
        return
        [
            first,
            .. Enumerable.Range(first + 1, next.Length - 1).Where(position => next[position - first] is null),
        ];
    }

    private Exception LostFrames(List<int> positions) => Lost(Damage.Frames(positions, FindSummaries()));

    private Exception Lost(string what)
    {
        var now = Decode(database.Read(data => data.One(Collections.Runs, run.Id)), RunDocuments.ToRun);
        if (now is null || now.Done < run.Done)
            return new IOException($"{database.Shown}: run {run.Id} is gone. It may have been deleted meanwhile.");
        return Damage.In(database, $"run {run.Id} has lost {what}");
    }
}
