namespace HotPot.Host.Store;

/// <summary>The script sessions of one database.</summary>
internal sealed class SessionStore(Database database, RunStore runs)
{
    /// <summary>Oldest first.</summary>
    public List<SessionRecord> All()
    {
        var documents = database.Read(data => data.All(Collections.Sessions));
        var sessions = documents
            .Select(own => DocumentChecksum.Decode(own, SessionDocuments.ToSession))
            .OfType<SessionRecord>();
        return [.. sessions.OrderBy(session => session.StartedUtc).Select(WithLiveStatus)];
    }

    public SessionRecord? Find(string id) => All().Find(session => session.Id == id);

    /// <summary>The lock has the new session's id.</summary>
    public WorkLock Create(SessionRecord session) =>
        WorkLock.InsertNew(database, session.Id, (data, id) =>
            data.TryInsert(Collections.Sessions, SessionDocuments.From(session with { Id = id }))
        );

    /// <summary>Saves a session with the tables that it has printed since the last time.</summary>
    public void Save(SessionRecord session, int tablesBefore, IReadOnlyList<Table> tables)
    {
        var documents = tables.Select(
            (table, k) => SessionDocuments.From(table, ShortId.Key(session.Id, tablesBefore + k))
        );
        database.Write(data =>
        {
            data.Put(Collections.Tables, [.. documents]);
            data.Put(
                Collections.Sessions,
                SessionDocuments.From(session with { TableCount = tablesBefore + tables.Count })
            );
        });
    }

    public List<Table> TablesOf(SessionRecord session)
    {
        var tables = FindTables(session);
        return tables.Count >= session.TableCount
            ? tables
            : throw Damage.In(database, $"session {session.Id} has lost tables");
    }

    /// <summary>
    /// Those that are whole. They can be large, so they are read apart from the session. Format 1 kept them within it.
    /// </summary>
    public List<Table> FindTables(SessionRecord session)
    {
        var (own, apart) = database.Read(data =>
            (data.One(Collections.Sessions, session.Id), data.Within(Collections.Tables, ShortId.Keys(session.Id)))
        );
        var within = DocumentChecksum.Decode(own, SessionDocuments.TablesWithin) ?? [];
        return
        [
            .. within,
            .. apart.Select(table => DocumentChecksum.Decode(table, SessionDocuments.ToTable)).OfType<Table>(),
        ];
    }

    /// <summary>Deletes a session with its runs.</summary>
    public void Delete(SessionRecord session)
    {
        using var held = WorkLock.Take(database, session.Id);

        runs.Of(session).ForEach(runs.Delete);
        database.Write(data =>
        {
            data.Delete(Collections.Tables, ShortId.Keys(session.Id));
            data.Delete(Collections.Sessions, session.Id);
        });
    }

    private SessionRecord WithLiveStatus(SessionRecord session)
    {
        bool wasKilled = session.Status == Status.Running && !WorkLock.IsHeld(database, session.Id);
        return wasKilled ? session with { Status = Status.Interrupted } : session;
    }
}
