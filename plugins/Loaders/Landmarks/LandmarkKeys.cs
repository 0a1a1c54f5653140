using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>Which keys of a map hold image landmarks, or the objects that have them.</summary>
internal static class LandmarkKeys
{
    // World landmarks are metres.
    private static readonly string[] Excluding = ["world", "3d", "connection", "name", "score", "conf"];

    private static readonly HashSet<string> Nouns =
    [
        "points",
        "pts",
        "people",
        "persons",
        "person",
        "faces",
        "face",
        "facemesh",
        "hands",
        "hand",
        "lefthand",
        "righthand",
        "poses",
        "pose",
        "objects",
        "object",
        "detections",
        "result",
        "results",
        "data",
    ];

    // Beside a usual key, these may as well be a copy, 3D joints or a classifier's answers.
    private static readonly HashSet<string> SecondChoices =
    [
        "instances",
        "predictions",
        "animals",
        "individuals",
        "bodies",
        "kpts",
        "kps",
        "joints",
        "xy",
        "coords",
        "coordinates",
    ];

    private static readonly string[] OtherObjects =
    [
        "left",
        "right",
        "face",
        "hand",
        "pose",
        "body",
        "second",
        "other",
    ];

    /// <summary>Of a normalised key.</summary>
    public static bool IsUsual(string key)
    {
        bool namesPoints = key.Contains("landmark") || key.Contains("keypoint") || key.Contains("ldmk");
        if (!namesPoints)
            return Nouns.Contains(key.TrimEnd('0', '1', '2', '3', '4', '5', '6', '7', '8', '9'));

        return !Excluding.Any(key.Contains) && !Names.IsConfidence(key);
    }

    /// <summary>Under their normalised keys.</summary>
    public static List<(string Key, Node Value)> In(Node map)
    {
        List<(string Key, Node Value)> all = [.. map.Keys.Select(Names.Normalize).Zip(map.Items)];
        var usual = all.FindAll(entry => IsUsual(entry.Key));
        if (usual.Count > 0)
            return usual;

        return [.. all.Where(entry => SecondChoices.Contains(entry.Key) && PointNodes.Levels(entry.Value) > 0).Take(1)];
    }

    /// <summary>
    /// Beside "landmarks", a "landmarks_smoothed" of the same shape has the same points again, and is left out.
    /// </summary>
    public static List<(string Key, Node Value)> WithoutTwins(
        List<(string Key, Node Value)> parts,
        Node map,
        InputFile file
    )
    {
        string Written(string key) => map.Keys.First(own => Names.Normalize(own) == key);
        List<(string Key, Node Value)> kept = [];
        foreach (var part in parts)
        {
            if (parts.Find(other => IsTwinOf(part, other)).Key is { } plain)
                file.Warn(
                    $"'{Written(part.Key)}' looks like '{Written(plain)}' again, and is not read. "
                        + $"To read it instead, add --set part={part.Key}."
                );
            else
                kept.Add(part);
        }

        return kept;
    }

    private static bool IsTwinOf((string Key, Node Value) twin, (string Key, Node Value) plain)
    {
        if (twin.Key.Length <= plain.Key.Length || !twin.Key.Contains(plain.Key))
            return false;

        string added = twin.Key.Replace(plain.Key, "");
        bool namesAnotherObject = added.All(char.IsAsciiDigit) || OtherObjects.Any(added.Contains);
        return !namesAnotherObject && HaveOneShape(twin.Value, plain.Value);
    }

    private static bool HaveOneShape(Node one, Node other) =>
        one.Items.Count == other.Items.Count
        && (PointNodes.Levels(one) < 2 || HaveOneShape(one.Items[0], other.Items[0]));
}
