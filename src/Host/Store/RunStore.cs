namespace HotPot.Host.Store;

/// <summary>The runs of one database.</summary>
/// <param name="track">The tracking stage, for a run whose tracks are not stored yet.</param>
internal sealed class RunStore(Database database, Func<StoredRun, TrackLayer> track)
{
    private const int ShortestPrefix = 3;

    // A commit holds its pages in memory.
    private const int FramesEachDeletion = 200;

    /// <summary>Oldest first. Reads no frames.</summary>
    public List<StoredRun> All()
    {
        var (runs, labels) = database.Read(data => (data.All(Collections.Runs), data.All(Collections.Labels)));
        var labelsById = labels.ToDictionary(label => label["_id"].AsString, RunDocuments.ToLabels);
        var records = runs.Select(RunDocuments.ToRun).OrderBy(run => run.StartedUtc).Select(WithLiveStatus);
        return
        [
            .. records.Select(run => new StoredRun(
                database,
                run,
                labelsById.GetValueOrDefault(run.Id, Labels.None),
                track
            )),
        ];
    }

    /// <summary>The runs that a script session made.</summary>
    public List<StoredRun> Of(SessionRecord session) => All().FindAll(run => run.Record.Session == session.Id);

    /// <summary>A run by id, by name, by the start of its id, or "last".</summary>
    public StoredRun Find(string reference)
    {
        var runs = All();
        if (runs.Count == 0)
            throw new InputException(
                "there are no runs",
                "Make one with `hotpot match`, or name another database with --db.",
                database.Shown
            );
        if (reference == "last")
            return runs[^1];
        var named = runs.Find(run => run.Id == reference)
            ?? runs.FindLast(run => run.Name == reference && reference != "");
        if (named is not null)
            return named;

        var begun = runs.FindAll(run =>
            reference.Length >= ShortestPrefix && run.Id.StartsWith(reference, StringComparison.Ordinal)
        );
        if (begun is [var only])
            return only;
        string problem = begun.Count == 0 ? $"there is no run '{reference}'" : $"several runs begin with '{reference}'";
        throw new InputException(problem, "`hotpot runs list` shows their ids.", database.Shown);
    }

    public RunWriter Create(RunRecord record, Labels? labels, Lesson? lesson = null)
    {
        var held = WorkLock.InsertNew(database, Collections.Runs, id => RunDocuments.From(record with { Id = id }));
        if (labels is not null && labels != Labels.None)
            Label(held.Id, labels);
        if (lesson is not null)
            Keep(held.Id, lesson);
        return new(database, record with { Id = held.Id }, held, track);
    }

    public RunWriter Continue(StoredRun run)
    {
        if (run.Record.IsImported)
            throw new InputException(
                $"run {run.Id} is an unfinished import",
                "Delete it and import the shards again.",
                database.Shown
            );
        var held = WorkLock.Take(database, run.Id);
        return new(database, Latest(run.Record) with { Status = Status.Running, Reason = "" }, held, track);
    }

    public void Keep(string id, Lesson lesson) =>
        database.Write(data => data.Put(Collections.Lessons, LessonDocuments.From(id, lesson)));

    public void Keep(string id, TransferModel model) =>
        database.Write(data => data.Put(Collections.Transfers, TransferDocuments.From(id, model)));

    public void Label(string id, Labels labels) =>
        database.Write(data => data.Put(Collections.Labels, RunDocuments.From(id, labels)));

    /// <summary>
    /// Empties the run first and removes its record last, so that a broken-off deletion leaves a valid run.
    /// </summary>
    public void Delete(StoredRun run)
    {
        using var held = WorkLock.Take(database, run.Id);
        var emptied = run.Record with
        {
            Done = 0,
            OldFrames = 0,
            Status = Status.Failed,
            Reason = "It was partly deleted.",
            IsImported = true,
        };
        database.Write(data => data.Put(Collections.Runs, RunDocuments.From(emptied)));
        for (int first = 0; first < run.Record.Total; first += FramesEachDeletion)
            database.Write(data => data.Delete(Collections.Frames, ShortId.Keys(run.Id, first, FramesEachDeletion)));
        database.Write(data =>
        {
            data.Delete(Collections.Summaries, ShortId.Keys(run.Id));
            data.Delete(Collections.Centres, ShortId.Keys(run.Id));
            data.Delete(Collections.Tracks, run.Id);
            data.Delete(Collections.Lessons, run.Id);
            data.Delete(Collections.Transfers, run.Id);
            data.Delete(Collections.Labels, run.Id);
            data.Delete(Collections.Runs, run.Id);
        });
    }

    private RunRecord Latest(RunRecord run) =>
        database.Read(data => data.One(Collections.Runs, run.Id)) is { } document ? RunDocuments.ToRun(document) : run;

    // The writer may have finished between reading the record and looking at its lock.
    private RunRecord WithLiveStatus(RunRecord run)
    {
        if (run.Status != Status.Running || WorkLock.IsHeld(database, run.Id))
            return run;
        var latest = Latest(run);
        return latest.Status == Status.Running ? latest with { Status = Status.Interrupted } : latest;
    }
}
