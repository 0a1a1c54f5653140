using HotPot.Host.Store.Layouts;

namespace HotPot.Host.Store;

/// <summary>Reads what a run has written once: its frames, and their summaries and centres.</summary>
internal sealed class FrameReader(Database database, RunRecord run)
{
    // Frames are read in batches of about this size, as far as those before tell.
    private const int BytesEachRead = 8 << 20;
    private const int FirstBatch = 8;
    private const int LargestBatch = 256;

    public FrameBytes FrameAt(int position) => Read(position, 1)[0];

    public IEnumerable<FrameBytes> Frames()
    {
        int first = 0;
        int count = FirstBatch;
        while (first < run.Done)
        {
            var batch = Read(first, Math.Min(count, run.Done - first));
            foreach (var frame in batch)
                yield return frame;
            first += batch.Count;
            count = Math.Clamp(BytesEachRead / batch.Max(frame => frame.Data.Length), 1, LargestBatch);
        }
    }

    public List<FrameSummary> Summaries()
    {
        var batches = database.Read(data => data.Within(Collections.Summaries, ShortId.Keys(run.Id, 0, run.Done)));
        return [.. batches.SelectMany(batch => SummaryLayout.Unpack(batch["data"].AsBinary)).Take(run.Done)];
    }

    /// <summary>Those of the frames after the old ones, which have none stored.</summary>
    public IEnumerable<GroupCentre[]> Centres()
    {
        for (int first = run.OldFrames; first < run.Done; )
        {
            var batch = database.Read(data => data.One(Collections.Centres, ShortId.Key(run.Id, first)))
                ?? throw Gone();
            var frames = TrackLayout.UnpackCentres(batch["data"].AsBinary);
            foreach (var groups in frames)
                yield return groups;
            first += frames.Count;
        }
    }

    public TrackLayer Tracks()
    {
        var layer = database.Read(data => data.One(Collections.Tracks, run.Id)) ?? throw Gone();
        return TrackLayout.UnpackTracks(layer["data"].AsBinary);
    }

    private List<FrameBytes> Read(int first, int count)
    {
        var found = database.Read(data => data.Within(Collections.Frames, ShortId.Keys(run.Id, first, count)));
        return found.Count == count
            ? found.ConvertAll(frame => new FrameBytes(frame["data"].AsBinary, frame["objects"].AsBinary))
            : throw Gone();
    }

    private IOException Gone() =>
        new($"{database.Shown}: frames of run {run.Id} are gone. It may have been deleted meanwhile.");
}
