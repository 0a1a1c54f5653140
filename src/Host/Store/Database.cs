using System.Buffers.Binary;
using LiteDB;
using LiteDB.Engine;

namespace HotPot.Host.Store;

/// <summary>
/// The LiteDB file. Every operation opens it in Shared mode, is one transaction, and closes it again, so any number of processes can use
/// it.
/// </summary>
internal sealed class Database(string path)
{
    public const int FormatVersion = 1;

    // LiteDB's USER_VERSION holds "HP" above the format version.
    private const int Mark = 0x4850_0000, UserVersionOffset = 76;

    private bool verified;

    public string Shown => path;

    /// <summary>LiteDB names its lock after the path, so all processes must spell it alike.</summary>
    public string RealPath =>
        field ??= path == "" ? throw new InputException("the database has no name", "Give --db a file.") : Paths.Real(path);

    public bool Exists => new FileInfo(RealPath) is { Exists: true, Length: > 0 };

    /// <summary>Refuses a foreign or newer file from its header alone, before LiteDB could write to it.</summary>
    public void Verify()
    {
        if (Directory.Exists(RealPath)) throw new InputException("this is a folder", "Give --db a file.", path);
        if (!Directory.Exists(Path.GetDirectoryName(RealPath)))
            throw new InputException("its folder does not exist", "Create the folder, or choose another --db.", path);
        if (verified || !Exists) return;
        var header = new byte[UserVersionOffset + 4];
        using (TakeTurn())
        {
            using var stream = new FileStream(RealPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
            if (stream.Length < 8192) header.AsSpan().Clear();
        }

        int version = BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(UserVersionOffset));
        if (!header.AsSpan(32).StartsWith("** This is a LiteDB file **"u8) || (version & ~0xFFFF) != Mark)
            throw new InputException("this is not a HotPot database, and it was left untouched", "Choose another file with --db.", path);
        if (version - Mark > FormatVersion)
            throw new InputException($"it has format version {version - Mark}, newer than this HotPot's {FormatVersion}, and was left untouched", "Update HotPot.", path);
        verified = true;
    }

    /// <summary>Goes through the operations on a database in memory, so that they are compiled by the time they are needed.</summary>
    public static void Rehearse()
    {
        using var engine = new LiteEngine(new EngineSettings { Filename = ":memory:", Collation = Collation.Binary });
        for (int pass = 0; pass < 2; pass++)
            engine.Upsert("c", [new() { ["_id"] = 0L, ["data"] = new byte[1], ["list"] = new BsonArray("", 0.5, true) }], BsonAutoId.Int64);
        Select(engine, "c", [KeyBetween(0, 1)]);
        Select(engine, "c", []);
        engine.Checkpoint();
    }

    public List<BsonDocument> All(string collection, params BsonExpression[] conditions) =>
        !Exists ? [] : Use(engine => Select(engine, collection, conditions));

    public BsonDocument? One(string collection, BsonValue id) => All(collection, BsonExpression.Create("_id = @0", id)).FirstOrDefault();

    public List<BsonDocument> Between(string collection, long first, long last) => All(collection, KeyBetween(first, last));

    /// <summary>An upsert, so that a write which threw and yet persisted can be repeated.</summary>
    public void Put(string collection, params BsonDocument[] documents) =>
        Use(engine => engine.Upsert(collection, documents, BsonAutoId.Int64));

    /// <summary>False if the id is taken.</summary>
    public bool TryInsert(string collection, BsonDocument document)
    {
        try
        {
            return Use(engine => engine.Insert(collection, [document], BsonAutoId.Int64)) == 1;
        }
        catch (IOException error) when (error.InnerException is LiteException { ErrorCode: LiteException.INDEX_DUPLICATE_KEY })
        {
            return false;
        }
    }

    public void Delete(string collection, IEnumerable<BsonValue> ids) => Use(engine => engine.Delete(collection, ids));

    private static BsonExpression KeyBetween(long first, long last) => BsonExpression.Create("_id BETWEEN @0 AND @1", first, last);

    private static List<BsonDocument> Select(ILiteEngine engine, string collection, BsonExpression[] conditions)
    {
        var query = new Query();
        query.Where.AddRange(conditions);
        using var reader = engine.Query(collection, query);
        return [.. reader.ToEnumerable().Select(value => value.AsDocument)];
    }

    private T Use<T>(Func<ILiteEngine, T> operation)
    {
        Verify();
        try
        {
            using var exclusive = TakeTurn();
            if (!Exists) Create();
            using var engine = new SharedEngine(new() { Filename = RealPath, ReadOnly = new FileInfo(RealPath).IsReadOnly });
            return operation(engine);
        }
        catch (Exception error) when (error is IOException or LiteException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw new IOException($"{path}: the database cannot be used ({error.Message.TrimEnd('.')}). Check the free space and the permissions.", error);
        }
    }

    // Made aside and moved into place, so that nobody ever finds half a database.
    private void Create()
    {
        string draft = Paths.Temporary(RealPath);
        try
        {
            using (var engine = new LiteEngine(new EngineSettings { Filename = draft, Collation = Collation.Binary }))
            {
                engine.Pragma(Pragmas.USER_VERSION, Mark + FormatVersion);
                engine.Checkpoint();
            }

            // The log of a deleted database would be replayed into the new one.
            File.Delete(Path.Combine(Path.GetDirectoryName(RealPath)!,
                Path.GetFileNameWithoutExtension(RealPath) + "-log" + Path.GetExtension(RealPath)));
            File.Move(draft, RealPath, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    // LiteDB's own lock does not cover creating the file or reading its header. This one, taken first, does.
    private Turn TakeTurn() => new(RealPath);

    private sealed class Turn : IDisposable
    {
        private readonly Mutex mutex;

        public Turn(string path)
        {
            ulong hash = path.ToLowerInvariant().Aggregate(14695981039346656037UL, (sum, c) => (sum ^ c) * 1099511628211UL);
            mutex = new(false, $@"Global\hotpot-{hash:x16}");
            try
            {
                mutex.WaitOne();
            }
            catch (AbandonedMutexException)
            {
                // Its holder was killed; the lock is now ours, and LiteDB's log has what was committed.
            }
        }

        public void Dispose()
        {
            mutex.ReleaseMutex();
            mutex.Dispose();
        }
    }
}
