using System.Text;

namespace HotPot.Host.Scripting;

/// <summary>
/// The sample, the scripts, and the files with which OmniSharp completes the script API in an editor.
/// </summary>
internal static class StarterFiles
{
    private const string ResponseFile = "hotpot.rsp";

    private const string OmniSharpSettings = """
        {
          "script": {
            "enabled": true,
            "defaultTargetFramework": "net10.0",
            "enableScriptNuGetReferences": true,
            "rspFilePath": "hotpot.rsp"
          }
        }

        """;

    private static IEnumerable<string> ImportLines => ScriptEnvironment.Imports.Select(name => $"/u:{name}");

    public static (int Written, int Kept) WriteTo(string folder, bool editorOnly)
    {
        var files = editorOnly ? EditorFiles() : [.. Bundled("samples"), .. Bundled("scripts"), .. EditorFiles()];
        int written = 0;
        foreach (var (name, content) in files)
        {
            // The response file names this installation's files, so it is renewed unless it was edited.
            string path = Path.Combine(folder, name);
            if (File.Exists(path) && !(name == ResponseFile && File.ReadLines(path).All(IsOwnLine)))
                continue;
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, content);
            written++;
        }

        return (written, files.Count - written);
    }

    private static IEnumerable<(string Name, byte[] Content)> Bundled(string folder)
    {
        string home = AppContext.BaseDirectory;
        var files = Directory.EnumerateFiles(Path.Combine(home, folder), "*", SearchOption.AllDirectories);
        return files.Select(file => (Path.GetRelativePath(home, file), File.ReadAllBytes(file)));
    }

    private static List<(string Name, byte[] Content)> EditorFiles()
    {
        string[] lines = [.. ScriptEnvironment.Assemblies.Select(file => $"/r:\"{file}\""), .. ImportLines];
        return
        [
            ("omnisharp.json", Encoding.UTF8.GetBytes(OmniSharpSettings)),
            (ResponseFile, Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n")),
        ];
    }

    private static bool IsOwnLine(string line)
    {
        bool Names(string assembly) => line.EndsWith(Path.GetFileName(assembly) + '"', StringComparison.Ordinal);
        bool isOwnReference =
            line.StartsWith("/r:", StringComparison.Ordinal) && ScriptEnvironment.Assemblies.Any(Names);
        return isOwnReference || ImportLines.Contains(line);
    }
}
