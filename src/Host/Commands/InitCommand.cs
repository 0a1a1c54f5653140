using System.CommandLine;
using HotPot.Host.Output;
using HotPot.Host.Scripting;

namespace HotPot.Host.Commands;

internal static class InitCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "Where to write", DefaultValueFactory = _ => "." };
        var editorOnly = new Option<bool>("--editor")
        {
            Description = "Write only the files that give editors completion in scripts",
        };
        return Invocation.With(
            new("init", "Write out the sample recording, the scripts and editor support; existing files are kept")
            {
                folder,
                editorOnly,
            },
            call =>
            {
                string target = call.Arguments.GetRequiredValue(folder);
                string home = AppContext.BaseDirectory;
                string[] parts = call.Arguments.GetValue(editorOnly) ? [] : ["samples", "scripts"];
                var copies = parts
                    .SelectMany(part =>
                        Directory.EnumerateFiles(Path.Combine(home, part), "*", SearchOption.AllDirectories)
                    )
                    .Select(file => (Name: Path.GetRelativePath(home, file), Content: File.ReadAllBytes(file)));
                int written = 0;
                int kept = 0;
                foreach (
                    var (name, content) in copies.Concat(
                        ScriptEnvironment.EditorFiles.Select(file =>
                            (file.Name, System.Text.Encoding.UTF8.GetBytes(file.Content))
                        )
                    )
                )
                {
                    // hotpot.rsp names this installation's files, so it is renewed unless it was edited.
                    string path = Path.Combine(target, name);
                    bool keep =
                        File.Exists(path) && !(name == "hotpot.rsp" && ScriptEnvironment.IsOwnResponseFile(path));
                    (written, kept) = keep ? (written, kept + 1) : (written + 1, kept);
                    if (keep)
                        continue;
                    Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                    File.WriteAllBytes(path, content);
                }

                string next = parts.Length == 0 ? "" : "\nThere, try: hotpot run scripts/quick-start.csx";
                return call.Print(
                    () =>
                        $"Wrote {Text.Count(written, "file")} to {Text.Plain(Path.GetFullPath(target))}{(kept > 0 ? $", and kept {kept} that were there" : "")}.{next}",
                    () => JsonOutput.Map(("folder", Path.GetFullPath(target)), ("written", written), ("kept", kept))
                );
            }
        );
    }
}
