using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>
/// Accounts for the keys of a map that are not read, but hold what looks like landmarks or their confidences.
/// </summary>
internal static class UnreadKeys
{
    // Fewer numbers are a box, a pose or a matrix.
    private const int LeastPoints = 5;
    private const int LeastNumbers = 10;

    private static readonly string[] Harmless =
    [
        "world",
        "3d",
        "box",
        "connection",
        "skeleton",
        "blendshape",
        "embedding",
        "matri",
        "mask",
        "segment",
        "name",
        "color",
        "gaze",
        "meta",
    ];

    public static void Report(Node map, Predicate<string> isRead, InputFile file)
    {
        for (int k = 0; k < map.Keys.Count; k++)
        {
            var value = map.Items[k];
            if (value.Items.Count == 0 || isRead(map.Keys[k]))
                continue;
            if (IsHarmless(map.Keys[k]))
                file.Note($"left unread: '{map.Keys[k]}'");
            else if (map.Keys[k] == "images" && value.Items[0].Keys.Contains("file_name"))
                file.Warn("'images' is not read, though image_id may point into it. For COCO, name the format 'coco'.");
            else if (FrameLists.AreNumbers(map.Keys[k]) && value.Items is [{ IsNumber: true }, _, ..])
                file.Warn($"'{map.Keys[k]}' does not have one number for each frame, and is not read.");
            else if (LooksLikeLandmarks(value))
                file.Warn(
                    $"'{map.Keys[k]}' looks like landmarks or their confidences, but is not read. "
                        + "Name landmarks 'landmarks' or 'keypoints', and confidences 'scores'."
                );
        }
    }

    private static bool LooksLikeLandmarks(Node value)
    {
        if (value.Items is not [var first, ..])
            return false;
        if (value.Items.Count >= LeastPoints && PointNodes.Levels(first) == 0)
            return true;
        if (LandmarkKeys.In(first).Exists(entry => PointNodes.Levels(entry.Value) > 0))
            return true;
        if (value.Kind == NodeKind.Map)
            return value.Items.Where((_, k) => !IsHarmless(value.Keys[k])).Any(LooksLikeLandmarks);
        return first.IsNumber ? value.Items.Count >= LeastNumbers : LooksLikeLandmarks(first);
    }

    private static bool IsHarmless(string key) => Harmless.Any(Names.Normalize(key).Contains);
}
