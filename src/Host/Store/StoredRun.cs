using HotPot.Host.Pipeline;

namespace HotPot.Host.Store;

/// <summary>A run as it stood when it was looked up.</summary>
internal sealed class StoredRun(RunStore store, RunRecord record, Labels? labels) : Run
{
    private const int BytesEachRead = 8 << 20;

    private List<FrameSummary>? summaries;

    public RunRecord Record => record;

    /// <summary>The database, for messages.</summary>
    public string Place => store.Database.Shown;

    public override string Id => record.Id;

    public override string Name => labels?.Name ?? "";

    public override string Note => labels?.Note ?? "";

    public override DateTime StartedUtc => record.StartedUtc;

    public override string Status => record.Status;

    public override IReadOnlyDictionary<string, string> Settings => field ??= record.Settings.ToDictionary();

    public override IReadOnlyDictionary<string, double> Figures =>
        field ??= new Tally(record.Counts)
            .Figures()
            .Concat(record.Medians)
            .Append(new("tracks", record.Tracker.NextId))
            .ToDictionary();

    public override StereoRig Rig => record.Rig!;

    public override int FrameCount => record.Done;

    /// <summary>Whether nothing has happened to the run between two look-ups.</summary>
    public bool IsSameAs(StoredRun other) =>
        (Id, FrameCount, Status, Name, Note) == (other.Id, other.FrameCount, other.Status, other.Name, other.Note);

    public override IReadOnlyList<FrameSummary> Summaries() =>
        summaries ??= [
            .. store
                .Database.Read(data =>
                    data.Between(RunStore.SummariesName, ShortId.Key(Id, 0), ShortId.Key(Id, FrameCount - 1))
                )
                .SelectMany(batch => Store.Summaries.Unpack(batch["data"].AsBinary))
                .Take(FrameCount),
        ];

    public override FrameResult FrameAt(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)FrameCount, nameof(index));
        return Unpack(Read(index, 1)[0]);
    }

    public override IEnumerable<FrameResult> Frames()
    {
        for (int first = 0, count = 8; first < FrameCount; )
        {
            var batch = Read(first, Math.Min(count, FrameCount - first));
            foreach (var frame in batch)
                yield return Unpack(frame);
            first += batch.Count;
            count = Math.Clamp(BytesEachRead / batch.Max(frame => frame["data"].AsBinary.Length), 1, 256);
        }
    }

    private List<LiteDB.BsonDocument> Read(int first, int count) =>
        store.Database.Read(data =>
            data.Between(RunStore.FramesName, ShortId.Key(Id, first), ShortId.Key(Id, first + count - 1))
        )
            is var found
        && found.Count == count
            ? found
            : throw new IOException($"{Place}: frames of run {Id} are gone. It may have been deleted meanwhile.");

    private FrameResult Unpack(LiteDB.BsonDocument frame) =>
        PackedFrame.Unpack(frame["data"].AsBinary, frame["objects"].AsBinary, Rig);
}
