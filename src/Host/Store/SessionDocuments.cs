using LiteDB;
using static HotPot.Host.Store.Bson;

namespace HotPot.Host.Store;

/// <summary>Sessions and their tables as BSON.</summary>
internal static class SessionDocuments
{
    public static BsonDocument From(SessionRecord session) =>
        new()
        {
            ["_id"] = session.Id,
            ["started"] = session.StartedUtc.Ticks,
            ["status"] = session.Status,
            ["script"] = session.Script,
            ["source"] = session.Source,
            ["arguments"] = Texts(session.Arguments),
            ["metrics"] = Named(session.Metrics),
            ["tableCount"] = session.TableCount,
        };

    public static SessionRecord ToSession(BsonDocument session) =>
        new(session["script"], session["source"], ToTexts(session["arguments"]))
        {
            Id = session["_id"],
            StartedUtc = ToTime(session["started"]),
            Status = session["status"],
            Metrics = ToNamed(session["metrics"]),
            TableCount = session["tableCount"].AsInt32,
        };

    public static BsonDocument From(Table table, long key) =>
        new()
        {
            ["_id"] = key,
            ["title"] = table.Title,
            ["columns"] = Texts(table.Columns),
            ["rows"] = List(table.Rows, Texts),
        };

    public static Table ToTable(BsonDocument table) => ToTable(table["title"], table["columns"], table["rows"]);

    /// <summary>The tables that a session of format 1 holds itself.</summary>
    public static Table[] TablesWithin(BsonDocument? session) =>
        session?["tables"] is BsonArray tables ? ToList(tables, table => ToTable(table[0], table[1], table[2])) : [];

    private static Table ToTable(BsonValue title, BsonValue columns, BsonValue rows) =>
        new(title, ToTexts(columns)) { Rows = [.. ToList(rows, ToTexts)] };
}
