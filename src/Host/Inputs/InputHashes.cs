using System.Security.Cryptography;
using System.Text;
using HotPot.Host.Pipeline;

namespace HotPot.Host.Inputs;

/// <summary>What a setting's files held. For several files, the hash is of their names and hashes in turn.</summary>
internal sealed record InputHash(string Setting, string Path, int Files, long Bytes, string Sha256);

internal static class InputHashes
{
    public static List<InputHash> Of(OpenRecording recording) =>
        [
            .. Setting
                .Inputs.Where(setting => setting.IsPath)
                .SelectMany(setting =>
                    setting.Name is "left" or "right"
                        ?
                        [
                            Of(
                                setting.Name,
                                recording.Settings.All(setting.Name)[0],
                                (setting.Name == "left" ? recording.Left : recording.Right).Files.Files
                            ),
                        ]
                        : recording.Settings.All(setting.Name).Select(path => Of(setting.Name, path, [path]))
                ),
        ];

    private static InputHash Of(string setting, string path, IReadOnlyList<string> files)
    {
        using var all = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var bytes = 0L;
        var last = Array.Empty<byte>();
        foreach (string file in files)
        {
            using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            bytes += stream.Length;
            last = SHA256.HashData(stream);
            all.AppendData([.. Encoding.UTF8.GetBytes(Path.GetFileName(file)), 0, .. last]);
        }

        return new(
            setting,
            Path.GetFullPath(path),
            files.Count,
            bytes,
            Convert.ToHexStringLower(files.Count == 1 ? last : all.GetHashAndReset())
        );
    }
}
