using System.Diagnostics;
using HotPot.Host.Pipeline;
using LiteDB;

namespace HotPot.Host.Store;

/// <summary>
/// Commits a run's frames in batches, one being written while the next fills. It holds the run's lock.
/// </summary>
internal sealed class RunWriter(RunStore store, RunRecord record, IDisposable held) : IDisposable
{
    private const int BatchBytes = 4 << 20;
    private static readonly TimeSpan BatchTime = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan CollectionTime = TimeSpan.FromSeconds(1);

    private readonly Stopwatch sinceCommit = Stopwatch.StartNew();
    private readonly Stopwatch sinceCollection = Stopwatch.StartNew();
    private readonly List<BsonDocument> frames = [];
    private readonly List<FrameSummary> summaries = [];
    private Task writing = Task.CompletedTask;
    private Tracker tracker = record.Tracker;
    private int appended = record.Done;
    private int bytes;

    /// <summary>As last committed.</summary>
    public RunRecord Record { get; private set; } = record;

    /// <summary>Count a frame here before appending it: the two are committed together.</summary>
    public Tally Tally { get; } = new(record.Counts);

    public void Append(PackedFrame frame, int trackGap)
    {
        (var objects, tracker) = tracker.Follow(frame.Frame.Frame, frame.Frame.Objects, trackGap);
        frames.Add(
            new()
            {
                ["_id"] = ShortId.Key(Record.Id, appended++),
                ["data"] = frame.Body,
                ["objects"] = PackedFrame.Pack(objects),
            }
        );
        summaries.Add(frame.Summary);
        bytes += frame.Body.Length;
        if (bytes >= BatchBytes || sinceCommit.Elapsed >= BatchTime)
            Commit();
    }

    public void Finish() => Close(RunRecord.Finished, "");

    /// <summary>Keeps what is done and says why the rest is not, as far as the database can still be written.</summary>
    public void Abandon(Exception error)
    {
        try
        {
            Close(
                error is OperationCanceledException or IOException ? RunRecord.Interrupted : RunRecord.Failed,
                error is OperationCanceledException ? "" : error.Message
            );
        }
        catch (Exception failure) when (failure is IOException or InputException)
        {
            // Once its lock is gone, a run that says "running" shows as interrupted.
        }

        error.Data[nameof(Run)] = Record;
    }

    public void Dispose() => held.Dispose();

    private void Commit()
    {
        writing.GetAwaiter().GetResult();
        if (frames.Count == 0)
            return;
        if (!Record.IsImported)
            Tally.Add("seconds_matching", sinceCommit.Elapsed.TotalSeconds);
        var next = Record with { Done = appended, Counts = Tally.Counts.ToDictionary(), Tracker = tracker };
        BsonDocument[] batch = [.. frames];
        var summary = new BsonDocument { ["_id"] = batch[0]["_id"], ["data"] = Summaries.Pack(summaries) };
        frames.Clear();
        summaries.Clear();
        bytes = 0;
        sinceCommit.Restart();
        writing = Task.Factory.StartNew(
            () =>
            {
                store.Database.Write(data =>
                {
                    data.Put(RunStore.FramesName, batch);
                    data.Put(RunStore.SummariesName, summary);
                    data.Put(RunStore.RunsName, Documents.From(next));
                });
                Record = next;

                // Frames in flight live just long enough to reach the old generation, which the runtime would let grow
                // for minutes. Little is alive, so this is quick.
                if (sinceCollection.Elapsed < CollectionTime)
                    return;
                GC.Collect();
                sinceCollection.Restart();
            },
            TaskCreationOptions.LongRunning
        );
    }

    private void Close(string status, string reason)
    {
        Commit();
        writing.GetAwaiter().GetResult();
        var all = new StoredRun(store, Record, null).Summaries();
        var medians = new Dictionary<string, double>
        {
            ["median_cost"] = Numbers.Median(all.Select(frame => frame.Cost)),
            ["median_confidence"] = Numbers.Median(all.Select(frame => frame.Confidence)),
            ["median_reprojection_error_px"] = Numbers.Median(all.Select(frame => frame.ReprojectionError)),
        };
        var closed = Record with { Status = status, Reason = reason, Medians = medians };
        store.Database.Write(data => data.Put(RunStore.RunsName, Documents.From(closed)));
        Record = closed;
    }
}
