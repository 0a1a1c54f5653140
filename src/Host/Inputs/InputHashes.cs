using System.Security.Cryptography;
using System.Text;

namespace HotPot.Host.Inputs;

internal static class InputHashes
{
    /// <summary>One for all files of a view, and one for each other file, in the order of the settings.</summary>
    public static List<InputHash> Of(OpenRecording recording)
    {
        List<InputHash> hashes = [];
        foreach (var setting in KnownSettings.All.Where(setting => setting.IsPath))
        {
            bool HasLandmarksOf(ViewSettings view) =>
                setting == (view.IsNamed ? KnownSettings.View : KnownSettings.Landmarks[view.Index]);
            var views = recording.Settings.Views;
            foreach (var view in views.Where(HasLandmarksOf))
                hashes.Add(Of(setting, view.Paths[0], recording.Views[view.Index].Source.Files.Paths));

            var others = setting.IsNamed
                ? views.Select(view => recording.Settings.Texts.ForView(setting, view.Name)).OfType<string>()
                : recording.Settings.Texts.All(setting);
            if (!views.Any(HasLandmarksOf))
                hashes.AddRange(others.Select(path => Of(setting, path, [path])));
        }

        return hashes;
    }

    private static InputHash Of(Setting setting, string path, IReadOnlyList<string> files)
    {
        using var ofAll = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        long bytes = 0;
        byte[] ofFile = [];
        foreach (string file in files)
        {
            using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            bytes += stream.Length;
            ofFile = SHA256.HashData(stream);
            ofAll.AppendData([.. Encoding.UTF8.GetBytes(Path.GetFileName(file)), 0, .. ofFile]);
        }

        byte[] hash = files.Count == 1 ? ofFile : ofAll.GetHashAndReset();
        return new(setting.Name, Path.GetFullPath(path), files.Count, bytes, Convert.ToHexStringLower(hash));
    }
}
