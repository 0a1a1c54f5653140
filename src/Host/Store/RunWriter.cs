using System.Diagnostics;
using HotPot.Host.Records;
using LiteDB;

namespace HotPot.Host.Store;

/// <summary>
/// Commits a run's frames in batches, one being written while the next fills. It holds the run's lock.
/// </summary>
internal sealed class RunWriter(Database database, RunRecord record, WorkLock held) : IDisposable
{
    private static readonly TimeSpan CollectionInterval = TimeSpan.FromSeconds(1);

    private readonly Stopwatch sinceCollection = Stopwatch.StartNew();
    private List<BsonDocument> frames = [];
    private List<FrameSummary> summaries = [];
    private Task writing = Task.CompletedTask;

    /// <summary>As last committed.</summary>
    public RunRecord Record { get; private set; } = record;

    public int Appended { get; private set; } = record.Done;

    /// <summary>The size of the frames that no commit has taken yet.</summary>
    public int PendingBytes { get; private set; }

    /// <param name="objects">The frame's object matches with their tracks.</param>
    public void Append(PackedFrame frame, IReadOnlyList<ObjectMatch> objects)
    {
        frames.Add(
            new()
            {
                ["_id"] = ShortId.Key(Record.Id, Appended),
                ["data"] = frame.Body,
                ["objects"] = FrameLayout.Pack(objects),
            }
        );
        summaries.Add(frame.Summary);
        Appended++;
        PendingBytes += frame.Body.Length;
    }

    /// <summary>Starts writing the pending frames together with the state after them.</summary>
    public void BeginCommit(Figures counts, TrackingState tracking)
    {
        WaitForCommit();
        var next = Record with { Done = Appended, Counts = counts, Tracking = tracking };
        var batch = frames;
        var summary = new BsonDocument { ["_id"] = batch[0]["_id"], ["data"] = SummaryLayout.Pack(summaries) };
        frames = [];
        summaries = [];
        PendingBytes = 0;
        writing = Task.Factory.StartNew(() => Write(batch, summary, next), TaskCreationOptions.LongRunning);
    }

    /// <summary>Throws if the last commit failed.</summary>
    public void WaitForCommit() => writing.GetAwaiter().GetResult();

    public IReadOnlyList<FrameSummary> CommittedSummaries() => new StoredRun(database, Record, Labels.None).Summaries();

    public void Close(string status, string reason, Figures medians)
    {
        var closed = Record with { Status = status, Reason = reason, Medians = medians };
        database.Write(data => data.Put(Collections.Runs, RunDocuments.From(closed)));
        Record = closed;
    }

    public void Dispose() => held.Dispose();

    private void Write(List<BsonDocument> batch, BsonDocument summary, RunRecord next)
    {
        database.Write(data =>
        {
            data.Put(Collections.Frames, [.. batch]);
            data.Put(Collections.Summaries, summary);
            data.Put(Collections.Runs, RunDocuments.From(next));
        });
        Record = next;

        // Frames in flight live just long enough to reach the old generation, which the runtime would let grow for
        // minutes. Little is alive, so this is quick.
        if (sinceCollection.Elapsed < CollectionInterval)
            return;
        GC.Collect();
        sinceCollection.Restart();
    }
}
