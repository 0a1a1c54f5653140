namespace HotPot.Host.Store;

/// <summary>The runs of one database.</summary>
internal sealed class RunStore(Database database, RunStages stages)
{
    private const int ShortestPrefix = 3;

    // A commit holds its pages in memory.
    private const int FramesEachDeletion = 200;

    private readonly HashSet<string> reported = [];

    /// <summary>Oldest first. Reads no frames.</summary>
    public List<StoredRun> All()
    {
        var entries = RunEntry.AllIn(database);
        foreach (var entry in entries.Where(entry => !entry.IsWhole && reported.Add(entry.Id)))
            database.Warn($"Run {entry.Id} is damaged, and is left out.");
        return [.. entries.Where(entry => entry.IsWhole).Select(entry => Open(entry.Record!, entry.Labels!))];
    }

    public StoredRun Open(RunRecord record, Labels labels) => new(database, WithLiveStatus(record), labels, stages);

    /// <summary>The runs that a script session made.</summary>
    public List<StoredRun> Of(SessionRecord session) => All().FindAll(run => run.Record.Session == session.Id);

    /// <summary>
    /// A run by id, by name, by the start of its id, or "last". Another is never taken for a damaged one.
    /// </summary>
    public StoredRun Find(string reference)
    {
        var entry = FindEntry(reference);
        if (entry is { Record: { } record, Labels: { } labels })
            return Open(record, labels);
        string lost = entry.Record is null ? "its record" : Damage.Labels;
        throw Damage.In(
            database,
            $"run {entry.Id}{(entry.Id == reference ? "" : $", which '{reference}' may mean,")} has lost {lost}"
        );
    }

    /// <summary>The run keeps the id of its record, if that has one.</summary>
    public RunWriter Create(RunRecord record, Labels? labels, Lesson? lesson = null)
    {
        bool Insert(Transaction data, string id)
        {
            if (!data.TryInsert(Collections.Runs, RunDocuments.From(record with { Id = id })))
                return false;
            data.Put(Collections.Labels, RunDocuments.From(id, labels ?? Labels.None));
            data.Put(Collections.Lessons, lesson is null ? RunReader.Nothing(id) : LessonDocuments.From(id, lesson));
            data.Put(Collections.Transfers, RunReader.Nothing(id));
            return true;
        }

        var held = WorkLock.InsertNew(database, record.Id, Insert);
        return new(database, record with { Id = held.Id }, held, stages);
    }

    public RunWriter Continue(StoredRun run)
    {
        if (run.Status == Status.Partial)
            throw new InputException(
                $"run {run.Id} was salvaged without some of its frames",
                "Start a new run with `hotpot match`.",
                database.Shown
            );
        if (run.Record.IsImported)
            throw new InputException(
                $"run {run.Id} is an unfinished import",
                "Delete it and import the shards again.",
                database.Shown
            );
        var held = WorkLock.Take(database, run.Id);
        return new(database, Latest(run.Record) with { Status = Status.Running, Reason = "" }, held, stages);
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

    private RunEntry FindEntry(string reference)
    {
        var runs = RunEntry.AllIn(database);
        if (runs.Count == 0 && !database.HasShownDamage)
            throw new InputException(
                "there are no runs",
                "Make one with `hotpot match`, or name another database with --db.",
                database.Shown
            );
        if (reference == "last" && runs.Count > 0)
            return runs[^1];
        if ((runs.Find(run => run.Id == reference) ?? runs.FindLast(run => run.MayBeNamed(reference))) is { } named)
            return named;

        var begun = runs.FindAll(run =>
            reference.Length >= ShortestPrefix && run.Id.StartsWith(reference, StringComparison.Ordinal)
        );
        if (begun is [var only])
            return only;
        if (begun.Count == 0 && database.HasShownDamage)
            throw Damage.In(database, $"no run '{reference}' is found in what is left");
        string problem = begun.Count == 0 ? $"there is no run '{reference}'" : $"several runs begin with '{reference}'";
        throw new InputException(problem, "`hotpot runs list` shows their ids.", database.Shown);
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
