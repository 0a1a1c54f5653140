using LiteDB;

namespace HotPot.Host.Store;

/// <summary>The runs and sessions of one database.</summary>
internal sealed class RunStore(Database database)
{
    public const string RunsName = "runs";
    public const string FramesName = "frames";
    public const string SummariesName = "summaries";
    public const string LabelsName = "labels";
    public const string SessionsName = "sessions";
    public const string TablesName = "tables";

    public Database Database => database;

    /// <summary>Oldest first. Reads no frames.</summary>
    public List<StoredRun> Runs()
    {
        var (runs, labelDocuments) = database.Read(data => (data.All(RunsName), data.All(LabelsName)));
        var labels = labelDocuments.ToDictionary(
            label => label["_id"].AsString,
            label => new Labels(label["name"], label["note"])
        );
        return
        [
            .. runs.Select(Documents.ToRun)
                .OrderBy(run => run.StartedUtc)
                .Select(run => new StoredRun(this, WithLiveStatus(run), labels.GetValueOrDefault(run.Id))),
        ];
    }

    /// <summary>A run by id, by the start of its id, by name, or "last".</summary>
    public StoredRun Find(string reference)
    {
        var runs = Runs();
        if (runs.Count == 0)
            throw new InputException(
                "there are no runs",
                "Make one with `hotpot match`, or name another database with --db.",
                database.Shown
            );
        if (reference == "last")
            return runs[^1];
        var found =
            runs.FindAll(run => run.Id == reference) is [_] exact ? exact
            : runs.FindLast(run => run.Name == reference && reference != "") is { } named ? [named]
            : runs.FindAll(run => run.Id.StartsWith(reference, StringComparison.Ordinal) && reference.Length >= 3);
        return found is [var only]
            ? only
            : throw new InputException(
                found.Count == 0 ? $"there is no run '{reference}'" : $"several runs begin with '{reference}'",
                "`hotpot runs list` shows their ids.",
                database.Shown
            );
    }

    public RunWriter Create(RunRecord record, Labels? labels)
    {
        var (id, held) = InsertUnderNewId(RunsName, id => Documents.From(record with { Id = id }));
        if (labels is not (null or ("", "")))
            Label(id, labels);
        return new(this, record with { Id = id }, held);
    }

    public RunWriter Continue(StoredRun run)
    {
        if (run.Record.IsImported)
            throw new InputException(
                $"run {run.Id} is an unfinished import",
                "Delete it and import the shards again.",
                database.Shown
            );
        var held = Take(run.Id);
        return new(
            this,
            Documents.ToRun(database.Read(data => data.One(RunsName, run.Id))!) with
            {
                Status = RunRecord.Running,
                Reason = "",
            },
            held
        );
    }

    public void Label(string id, Labels labels) =>
        database.Write(data =>
            data.Put(
                LabelsName,
                new BsonDocument
                {
                    ["_id"] = id,
                    ["name"] = labels.Name,
                    ["note"] = labels.Note,
                }
            )
        );

    /// <summary>
    /// Cuts the run back first and removes its record last, so that an interrupted deletion leaves a valid, empty run.
    /// </summary>
    public void Delete(StoredRun run)
    {
        using var held = Take(run.Id);
        var emptied = run.Record with
        {
            Done = 0,
            Status = RunRecord.Failed,
            Reason = "It was partly deleted.",
            IsImported = true,
        };
        database.Write(data => data.Put(RunsName, Documents.From(emptied)));
        foreach (
            var keys in Enumerable
                .Range(0, run.Record.Total)
                .Select(position => (BsonValue)ShortId.Key(run.Id, position))
                .Chunk(200)
        )
            database.Write(data => data.Delete(FramesName, keys));
        database.Write(data =>
        {
            data.DeleteBetween(SummariesName, ShortId.Key(run.Id, 0), ShortId.Key(run.Id, int.MaxValue));
            data.Delete(LabelsName, run.Id);
            data.Delete(RunsName, run.Id);
        });
    }

    public List<SessionRecord> Sessions() =>
        [
            .. database
                .Read(data => data.All(SessionsName))
                .Select(Documents.ToSession)
                .OrderBy(session => session.StartedUtc)
                .Select(session =>
                    session.Status == RunRecord.Running && !WorkLock.IsHeld(database, session.Id)
                        ? session with
                        {
                            Status = RunRecord.Interrupted,
                        }
                        : session
                ),
        ];

    public (SessionRecord Session, IDisposable Held) Create(SessionRecord session)
    {
        var (id, held) = InsertUnderNewId(SessionsName, id => Documents.From(session with { Id = id }));
        return (session with { Id = id }, held);
    }

    /// <summary>Saves a session with the tables that it has printed since the last time.</summary>
    public void Save(SessionRecord session, int firstPosition, IEnumerable<TextTable> tables)
    {
        BsonDocument[] documents =
        [
            .. tables.Select((table, k) => Documents.From(table, ShortId.Key(session.Id, firstPosition + k))),
        ];
        database.Write(data =>
        {
            data.Put(TablesName, documents);
            data.Put(SessionsName, Documents.From(session));
        });
    }

    /// <summary>They can be large, so they are read apart from the session. Format 1 kept them within it.</summary>
    public List<TextTable> TablesOf(SessionRecord session) =>
        database.Read(data =>
        {
            var within = Documents.TablesWithin(data.One(SessionsName, session.Id));
            var apart = data.Between(TablesName, ShortId.Key(session.Id, 0), ShortId.Key(session.Id, int.MaxValue));
            return within.Concat(apart.Select(Documents.ToTable)).ToList();
        });

    /// <summary>Deletes a session with its runs.</summary>
    public void Delete(SessionRecord session)
    {
        using var held = Take(session.Id);
        foreach (var run in Runs().Where(run => run.Record.Session == session.Id))
            Delete(run);
        database.Write(data =>
        {
            data.DeleteBetween(TablesName, ShortId.Key(session.Id, 0), ShortId.Key(session.Id, int.MaxValue));
            data.Delete(SessionsName, session.Id);
        });
    }

    private IDisposable Take(string id)
    {
        database.VerifyWritable();
        return WorkLock.TryTake(database, id)
            ?? throw new InputException(
                $"another process is working on {id}",
                "Wait for it, or stop it first.",
                database.Shown
            );
    }

    private (string Id, IDisposable Held) InsertUnderNewId(string collection, Func<string, BsonDocument> document)
    {
        database.VerifyWritable();
        while (true)
        {
            string id = ShortId.New();
            if (WorkLock.TryTake(database, id) is not { } held)
                continue;
            bool inserted = false;
            try
            {
                bool isFree = false;
                database.Write(data =>
                {
                    isFree = data.One(collection, id) is null;
                    if (isFree)
                        data.Put(collection, document(id));
                });
                inserted = isFree;
                if (inserted)
                    return (id, held);
            }
            finally
            {
                if (!inserted)
                    held.Dispose();
            }
        }
    }

    // The writer may have finished between reading the record and looking at its lock.
    private RunRecord WithLiveStatus(RunRecord run)
    {
        if (run.Status != RunRecord.Running || WorkLock.IsHeld(database, run.Id))
            return run;
        var latest = database.Read(data => data.One(RunsName, run.Id)) is { } document
            ? Documents.ToRun(document)
            : run;
        return latest.Status == RunRecord.Running ? latest with { Status = RunRecord.Interrupted } : latest;
    }
}
