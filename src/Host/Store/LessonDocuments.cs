using LiteDB;
using static HotPot.Host.Store.Bson;

namespace HotPot.Host.Store;

/// <summary>What a run has learned, as BSON.</summary>
internal static class LessonDocuments
{
    public static BsonDocument From(string runId, Lesson lesson) =>
        new()
        {
            ["_id"] = runId,
            ["tables"] = List(lesson.Tables, From),
            ["landmarks"] = List(lesson.Landmarks, From),
            ["noise"] = Doubles(lesson.CameraNoise),
            ["remarks"] = Texts(lesson.Remarks),
            ["data"] = lesson.Data.ToArray(),
            ["warnings"] = Texts(lesson.Warnings),
            ["errors"] = lesson.Errors.ToArray(),
        };

    public static Lesson ToLesson(BsonDocument lesson) =>
        new()
        {
            Tables = ToList(lesson["tables"], ToTable),
            Landmarks = ToList(lesson["landmarks"], ToLandmark),
            CameraNoise = ToDoubles(lesson["noise"]),
            Remarks = ToTexts(lesson["remarks"]),
            Data = lesson["data"].AsBinary,
            Warnings = lesson["warnings"].IsNull ? [] : ToTexts(lesson["warnings"]),
            Errors = lesson["errors"].AsBinary,
        };

    private static BsonDocument From(LandmarkTable table) =>
        new()
        {
            ["name"] = table.Name,
            ["pairs"] = List(table.Pairs, pair => new BsonArray(From(pair.Left), From(pair.Right), pair.Probability)),
            ["leftAlone"] = List(table.LeftAlone, From),
            ["rightAlone"] = List(table.RightAlone, From),
        };

    private static LandmarkTable ToTable(BsonValue table) =>
        new(table["name"], ToList(table["pairs"], pair => new LandmarkPair(ToId(pair[0]), ToId(pair[1]), pair[2])))
        {
            LeftAlone = ToList(table["leftAlone"], ToId),
            RightAlone = ToList(table["rightAlone"], ToId),
        };

    private static BsonArray From(CameraLandmark entry) =>
        new(entry.Camera, From(entry.Point), entry.Table, From(entry.Landmark), entry.Probability);

    private static CameraLandmark ToLandmark(BsonValue entry) =>
        new(entry[0], ToId(entry[1]), entry[2], ToId(entry[3]), entry[4]);

    private static BsonValue From(Id id) => id.ToString();

    private static Id ToId(BsonValue id) => Id.Parse(id.AsString);
}
