using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>Reads a tool's values, and writes them under the keys that the general reader knows.</summary>
internal static class Restating
{
    /// <summary>The value under a key, whatever its case and punctuation.</summary>
    public static Node? At(this Node map, string key) => map.Find(Names.Normalize(key).Equals);

    public static Node Table(this Node map, string key) =>
        map.At(key)
        ?? throw new InputException($"the table '{key}' is missing", "Give the file as its tool wrote it.", map.Place);

    /// <param name="counts">How many numbers it may have.</param>
    public static double[] Numbers(this Node map, string key, params int[] counts)
    {
        string wanted = string.Join(" or ", counts);
        var value = map.At(key)
            ?? throw new InputException($"the key '{key}' is missing", $"Give its {wanted} numbers.", map.Place);
        double[] numbers = new CalibrationEntry(Role.None, value, $"'{key}'").Numbers();
        if (!numbers.All(double.IsFinite))
            throw new InputException(
                "a number is missing, NaN or infinite",
                "Fill it in, or calibrate again.",
                $"'{key}'"
            );

        return counts.Contains(numbers.Length)
            ? numbers
            : throw new InputException($"it has {numbers.Length} numbers", $"Give {wanted}.", $"'{key}'");
    }

    public static double Number(this Node map, string key, double? fallback = null) =>
        map.At(key) is null && fallback is { } absent ? absent : map.Numbers(key, 1)[0];

    public static Mat3 Matrix(this Node map, string key) => Mat3.FromRows(map.Numbers(key, 9));

    public static Vec3 Vector(this Node map, string key)
    {
        double[] numbers = map.Numbers(key, 3);
        return new(numbers[0], numbers[1], numbers[2]);
    }

    public static Pose Transform(this Node map, string key) => CameraPoses.FromRows(map.Numbers(key, 12, 16));

    public static Node Of(params IEnumerable<double> numbers) =>
        Node.List([.. numbers.Select(number => Node.Of(number))]);

    public static Node Of(Pose pose)
    {
        double[] r = pose.Rotation.ToArray();
        var t = pose.Translation;
        return Of([.. r[..3], t.X, .. r[3..6], t.Y, .. r[6..], t.Z]);
    }

    /// <summary>Null values are left out.</summary>
    public static Node Map(params IEnumerable<(string Key, Node? Value)> entries)
    {
        var given = entries.Where(entry => entry.Value is not null).ToList();
        return Node.Map(given.ConvertAll(entry => entry.Key), given.ConvertAll(entry => entry.Value!));
    }

    public static IEnumerable<(string Key, Node? Value)> Entries(this Node map) =>
        map.Keys.Zip(map.Items, (key, value) => (key, (Node?)value));

    /// <summary>
    /// With these keys changed, added or, where the value is null, removed. The others stay to be accounted for.
    /// </summary>
    public static Node With(this Node map, params (string Key, Node? Value)[] changes)
    {
        var changed = changes.Select(change => Names.Normalize(change.Key)).ToHashSet();
        return Map([.. map.Entries().Where(entry => !changed.Contains(Names.Normalize(entry.Key))), .. changes]);
    }
}
