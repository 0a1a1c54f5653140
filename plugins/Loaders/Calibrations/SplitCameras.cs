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
        if (cameras.Count < 2 || cameras.Count == unsided.Count)
            return;

        var words = unsided.ToDictionary(owner => owner, owner => WordsOf(owner, unsided));
        bool IsOfAll(string word) => cameras.TrueForAll(camera => words[camera].Contains(word));

        // A part is named after a camera if it has all the words that tell that camera from the others.
        string[] TellingWords(CalibrationOwner camera) => Array.FindAll(words[camera], word => !IsOfAll(word));
        var telling = cameras.ToDictionary(camera => camera, TellingWords);
        bool IsNamedAfter(CalibrationOwner part, CalibrationOwner camera) =>
            telling[camera].Length > 0 && telling[camera].All(words[part].Contains);
        CalibrationOwner? CameraOf(CalibrationOwner part) =>
            cameras.FindAll(camera => IsNamedAfter(part, camera)) is [var only] ? only : null;

        var candidates = unsided.Except(cameras).Select(part => (Part: part, Camera: CameraOf(part)));
        var parts = candidates.Where(own => own.Camera is not null).ToList();
        if (parts.DistinctBy(own => own.Camera).Count() < cameras.Count)
            return;

        foreach (var (part, camera) in parts)
        {
            camera!.AddAll(part);
            owners.Remove(part);
        }
    }

    // Of a table's key or a file's path, without the folders that all the files lie in.
    private static string[] WordsOf(CalibrationOwner owner, List<CalibrationOwner> all)
    {
        if (owner.Name.IsTable)
            return WordsIn([owner.Name.Shown]);

        var paths = all.Where(other => !other.Name.IsTable).Select(StepsOf).ToList();
        bool IsOfAll(string step, int depth) => paths.TrueForAll(path => path.ElementAtOrDefault(depth) == step);
        return WordsIn(StepsOf(owner).SkipWhile(IsOfAll));
    }

    private static string[] StepsOf(CalibrationOwner file) =>
        Path.ChangeExtension(Path.GetFullPath(file.Name.Key), null).Split(Path.DirectorySeparatorChar);

    // A number is a word of its own, which "intrinsics1" and "extrinsics1" share.
    private static string[] WordsIn(IEnumerable<string> names)
    {
        static string[] Split(string word)
        {
            int digits = word.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
            return [word[..digits], word[digits..]];
        }

        var words = names.SelectMany(KeyWords.Of).SelectMany(Split);
        return [.. words.Where(word => word != "")];
    }
}
