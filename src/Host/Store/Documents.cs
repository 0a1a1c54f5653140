using HotPot.Host.Inputs;
using HotPot.Host.Pipeline;
using LiteDB;

namespace HotPot.Host.Store;

/// <summary>
/// Records as BSON, field by field. LiteDB's mapper would trim text, lose empty strings and merge keys that differ in
/// case.
/// </summary>
internal static class Documents
{
    public static BsonDocument From(RunRecord run) =>
        new()
        {
            ["_id"] = run.Id,
            ["started"] = run.StartedUtc.Ticks,
            ["status"] = run.Status,
            ["reason"] = run.Reason,
            ["session"] = run.Session,
            ["imported"] = run.IsImported,
            ["settings"] = List(run.Settings.Values, entry => Texts([entry.Name, entry.Value])),
            ["outputs"] = Texts(run.Outputs),
            ["plugins"] = Texts(run.Plugins),
            ["inputs"] = List(run.Inputs, input => new BsonArray(
                input.Setting,
                input.Path,
                input.Files,
                input.Bytes,
                input.Sha256
            )),
            ["left"] = From(run.Rig!.Left),
            ["right"] = From(run.Rig.Right),
            ["pose"] = Doubles([.. run.Rig.LeftToRight.Rotation.ToArray(), .. Parts(run.Rig.LeftToRight.Translation)]),
            ["total"] = run.Total,
            ["done"] = run.Done,
            ["counts"] = Named(run.Counts),
            ["medians"] = Named(run.Medians),
            ["tracks"] = List(run.Tracker.Tracks, track => new BsonArray(
                track.Id,
                track.Frame,
                Doubles([.. Parts(track.Position), .. Parts(track.Velocity), track.Size])
            )),
            ["nextTrack"] = run.Tracker.NextId,
        };

    public static RunRecord ToRun(BsonDocument run) =>
        new()
        {
            Id = run["_id"],
            StartedUtc = new(run["started"].AsInt64, DateTimeKind.Utc),
            Status = run["status"],
            Reason = run["reason"],
            Session = run["session"],
            IsImported = run["imported"],
            Settings = new(Read(run["settings"], entry => (entry[0].AsString, entry[1].AsString))),
            Outputs = Texts(run["outputs"]),
            Plugins = Texts(run["plugins"]),
            Inputs = Read(run["inputs"], input => new InputHash(input[0], input[1], input[2], input[3], input[4])),
            Rig = new(ToCamera(run["left"]), ToCamera(run["right"]), ToPose(Doubles(run["pose"]))),
            Total = run["total"],
            Done = run["done"],
            Counts = Named(run["counts"]),
            Medians = Named(run["medians"]),
            Tracker = new(
                Read(run["tracks"], track => ToTrack(track[0], track[1], Doubles(track[2]))),
                run["nextTrack"]
            ),
        };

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
        };

    public static SessionRecord ToSession(BsonDocument session) =>
        new(session["script"], session["source"], Texts(session["arguments"]))
        {
            Id = session["_id"],
            StartedUtc = new(session["started"].AsInt64, DateTimeKind.Utc),
            Status = session["status"],
            Metrics = Named(session["metrics"]),
        };

    public static BsonDocument From(TextTable table, long key) =>
        new()
        {
            ["_id"] = key,
            ["title"] = table.Title,
            ["columns"] = Texts(table.Columns),
            ["rows"] = List(table.Rows, Texts),
        };

    public static TextTable ToTable(BsonDocument table) =>
        TextTable.Of(table["title"], Texts(table["columns"]), Read(table["rows"], Texts));

    /// <summary>The tables that a session of format 1 holds itself.</summary>
    public static TextTable[] TablesWithin(BsonDocument? session) =>
        session?["tables"] is BsonArray tables
            ? Read(tables, table => TextTable.Of(table[0], Texts(table[1]), Read(table[2], Texts)))
            : [];

    private static BsonDocument From(Camera camera) =>
        new()
        {
            ["name"] = camera.Name,
            ["intrinsics"] = Doubles(camera.Intrinsics.ToArray()),
            ["fisheye"] = camera.Lens.IsFisheye,
            ["distortion"] = Doubles(camera.Lens.Coefficients),
            ["width"] = camera.Size?.Width ?? 0,
            ["height"] = camera.Size?.Height ?? 0,
        };

    private static Camera ToCamera(BsonValue camera) =>
        new(camera["name"], Mat3.FromRows(Doubles(camera["intrinsics"])))
        {
            Lens = camera["fisheye"].AsBoolean
                ? Lens.Fisheye(Doubles(camera["distortion"]))
                : Lens.Pinhole(Doubles(camera["distortion"])),
            Size = camera["width"].AsInt32 > 0 ? new(camera["width"], camera["height"]) : null,
        };

    private static Pose ToPose(double[] values) =>
        new(Mat3.FromRows(values.AsSpan(0, 9)), new(values[9], values[10], values[11]));

    private static Track ToTrack(int id, long frame, double[] v) =>
        new(id, frame, new(v[0], v[1], v[2]), new(v[3], v[4], v[5]), v[6]);

    private static double[] Parts(Vec3 vector) => [vector.X, vector.Y, vector.Z];

    private static BsonArray List<T>(IEnumerable<T> items, Func<T, BsonValue> convert) => new(items.Select(convert));

    private static T[] Read<T>(BsonValue list, Func<BsonValue, T> convert) => [.. list.AsArray.Select(convert)];

    private static BsonArray Texts(IEnumerable<string> texts) => List(texts, text => text);

    private static string[] Texts(BsonValue list) => Read(list, text => text.AsString);

    private static BsonArray Doubles(IEnumerable<double> values) => List(values, value => value);

    private static double[] Doubles(BsonValue list) => Read(list, value => value.AsDouble);

    private static BsonArray Named(IReadOnlyDictionary<string, double> values) =>
        List(values, entry => new BsonArray(entry.Key, entry.Value));

    private static Dictionary<string, double> Named(BsonValue list) =>
        list.AsArray.ToDictionary(entry => entry[0].AsString, entry => entry[1].AsDouble);
}
