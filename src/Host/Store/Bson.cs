using LiteDB;

namespace HotPot.Host.Store;

/// <summary>
/// Lists as BSON. Records are converted field by field with these, since LiteDB's mapper would trim text, lose empty
/// strings and merge keys that differ in case.
/// </summary>
internal static class Bson
{
    public static BsonArray List<T>(IEnumerable<T> items, Func<T, BsonValue> convert) => new(items.Select(convert));

    public static T[] ToList<T>(BsonValue list, Func<BsonValue, T> convert) => [.. list.AsArray.Select(convert)];

    public static BsonArray Texts(IEnumerable<string> texts) => List(texts, text => text);

    public static string[] ToTexts(BsonValue list) => ToList(list, text => text.AsString);

    public static BsonArray Doubles(IEnumerable<double> values) => List(values, value => value);

    public static double[] ToDoubles(BsonValue list) => ToList(list, value => value.AsDouble);

    public static BsonArray Named(IReadOnlyDictionary<string, double> values) =>
        List(values, entry => new BsonArray(entry.Key, entry.Value));

    public static Dictionary<string, double> ToNamed(BsonValue list) =>
        list.AsArray.ToDictionary(entry => entry[0].AsString, entry => entry[1].AsDouble);

    public static DateTime ToTime(BsonValue ticks) => new(ticks.AsInt64, DateTimeKind.Utc);
}
