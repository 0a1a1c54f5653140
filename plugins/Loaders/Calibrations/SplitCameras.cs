namespace HotPot.Loaders.Calibrations;

/// <summary>
/// Cameras whose values are spread over files, as in intr_cam1.xml and extr_cam1.xml, or over tables of one name.
/// </summary>
internal static class SplitCameras
{
    /// <summary>Moves each part into the camera that it is named after, provided that every camera gets one.</summary>
    public static void Join(List<CalibrationOwner> owners)
    {
        var unsided = owners.Where(owner => owner.Name is { IsSide: false, Link: null }).ToList();
        var cameras = unsided.FindAll(owner => owner[Role.Intrinsics] is not null);
        CalibrationOwner? CameraOf(CalibrationOwner part) =>
            cameras.FindAll(camera => IsNamedAfter(part, camera, cameras)) is [var only] ? only : null;

        var parts = unsided.Except(cameras).Where(part => CameraOf(part) is not null).ToList();
        if (cameras.Count < 2 || parts.Select(CameraOf).Distinct().Count() < cameras.Count)
            return;

        parts.ForEach(part => CameraOf(part)!.AddAll(part));
        owners.RemoveAll(parts.Contains);
    }

    // It has the words that tell the camera's file or table from the others.
    private static bool IsNamedAfter(CalibrationOwner part, CalibrationOwner camera, List<CalibrationOwner> cameras)
    {
        bool IsOfAll(string word) => cameras.TrueForAll(other => WordsOf(other).Contains(word));
        string[] telling = [.. WordsOf(camera).Where(word => !IsOfAll(word))];
        return telling.Length > 0 && telling.All(WordsOf(part).Contains);
    }

    // Of a table's key or a file's path. A number is a word of its own, which "intrinsics1" and "extrinsics1" share.
    private static string[] WordsOf(CalibrationOwner owner)
    {
        static string[] Split(string word)
        {
            int digits = word.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
            return [word[..digits], word[digits..]];
        }

        string name = owner.Name.IsTable ? owner.Name.Shown : Path.ChangeExtension(owner.Name.Key, null);
        var words = name.Split('/', '\\').SelectMany(KeyWords.Of);
        return [.. words.SelectMany(Split).Where(word => word != "")];
    }
}
