namespace HotPot.Host.Store;

/// <summary>What is left of a run that still has its record. All of it is read to find out.</summary>
internal sealed class RunInspection
{
    private readonly List<string> losses = [];

    public RunInspection(StoredRun run, bool hasLabels, CancellationToken cancel)
    {
        Run = run;
        var reader = run.Reader;
        foreach (var (position, frame) in reader.FindFrames().Index())
        {
            cancel.ThrowIfCancellationRequested();
            if (frame is null)
                LostFrames.Add(position);
            HasOldFrames |= frame?.OldObjects is not null;
        }

        if (LostFrames.Count > 0)
            losses.Add(Damage.Frames(LostFrames, reader.FindSummaries()));
        if (!hasLabels)
            losses.Add(Damage.Labels);
        Lesson = Kept(reader.Lesson, "its lesson");
        TransferModel = Kept(reader.TransferModel, "its transfer model");
        Kept(reader.Summaries, "summaries of its frames");
        Kept(() => reader.Centres().LastOrDefault(), "centres of its groups");
        if (run.Record is { IsClosed: true, HasTracksInFrames: false })
            StoredTracks = Kept(reader.Tracks, "its tracks, with their names and joins");
    }

    public StoredRun Run { get; }

    /// <summary>Their positions.</summary>
    public List<int> LostFrames { get; } = [];

    /// <summary>Such frames were first written without checksums, so damage within them can go unseen.</summary>
    public bool HasOldFrames { get; }

    public Lesson? Lesson { get; }

    public TransferModel? TransferModel { get; }

    /// <summary>Null if the run has no layer of tracks, or has lost it.</summary>
    public TrackLayer? StoredTracks { get; }

    /// <summary>In words.</summary>
    public IReadOnlyList<string> Losses => losses;

    private T? Kept<T>(Func<T?> read, string what)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            losses.Add(what);
            return null;
        }
    }
}
