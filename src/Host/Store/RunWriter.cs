using System.Diagnostics;
using HotPot.Host.Store.Layouts;
using LiteDB;

namespace HotPot.Host.Store;

/// <summary>
/// Commits a run's frames in batches, one being written while the next fills. It holds the run's lock.
/// </summary>
internal sealed class RunWriter(Database database, RunRecord record, WorkLock held, RunStages stages) : IDisposable
{
    private static readonly TimeSpan CollectionInterval = TimeSpan.FromSeconds(1);

    private readonly Stopwatch sinceCollection = Stopwatch.StartNew();
    private List<PackedFrame> pending = [];
    private Task writing = Task.CompletedTask;

    /// <summary>As last committed.</summary>
    public RunRecord Record { get; private set; } = record;

    public int Appended { get; private set; } = record.Done;

    /// <summary>The size of the frames that no commit has taken yet.</summary>
    public int PendingBytes { get; private set; }

    public void Append(PackedFrame frame)
    {
        pending.Add(frame);
        Appended++;
        PendingBytes += frame.Bytes.Data.Length;
    }

    /// <summary>Starts writing the pending frames together with the counts after them.</summary>
    public void BeginCommit(Figures counts)
    {
        WaitForCommit();
        var next = Record with { Done = Appended, Counts = counts };
        var batch = pending;
        pending = [];
        PendingBytes = 0;
        writing = Task.Factory.StartNew(() => Write(batch, next), TaskCreationOptions.LongRunning);
    }

    /// <summary>Throws if the last commit failed.</summary>
    public void WaitForCommit() => writing.GetAwaiter().GetResult();

    public StoredRun Committed() => new(database, Record, Labels.None, stages);

    /// <param name="tracks">Null for a run that is not finished.</param>
    public void Close(string status, string reason, Figures medians, TrackLayer? tracks)
    {
        var closed = Record with
        {
            Status = status,
            Reason = reason,
            Medians = medians,
            TrackCount = tracks?.Count ?? Record.TrackCount,
        };
        database.Write(data =>
        {
            if (tracks is not null)
                data.Put(Collections.Tracks, Document(closed.Id, TrackLayout.Pack(tracks)));
            data.Put(Collections.Runs, RunDocuments.From(closed));
        });
        Record = closed;
    }

    /// <summary>Lets a run that was copied frame by frame be resumed, as its original could be.</summary>
    public void MarkAsOriginal()
    {
        Record = Record with { IsImported = false };
        database.Write(data => data.Put(Collections.Runs, RunDocuments.From(Record)));
    }

    public void Dispose() => held.Dispose();

    private static BsonDocument Document(BsonValue key, byte[] data) => new() { ["_id"] = key, ["data"] = data };

    private void Write(List<PackedFrame> batch, RunRecord next)
    {
        long key = ShortId.Key(next.Id, next.Done - batch.Count);
        var frames = FrameDocuments.From(batch.ConvertAll(frame => frame.Bytes), key);
        database.Write(data =>
        {
            data.Put(Collections.Frames, [.. frames]);
            data.Put(Collections.Summaries, Document(key, SummaryLayout.Pack(batch.Select(frame => frame.Summary))));
            data.Put(Collections.Centres, Document(key, TrackLayout.Pack(batch.ConvertAll(frame => frame.Centres))));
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
