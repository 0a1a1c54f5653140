using System.CommandLine;
using HotPot.Host.Scripting;

namespace HotPot.Host.Commands;

internal static class InitCommand
{
    private const string Description =
        "Write out the sample recording, the scripts and editor support; existing files are kept";

    private static readonly Argument<string> Folder = new("DIR")
    {
        Description = "Where to write",
        DefaultValueFactory = _ => ".",
    };

    private static readonly Option<bool> EditorOnly = new("--editor")
    {
        Description = "Write only the files that give editors completion in scripts",
    };

    public static Command Create() => Invocation.Define("init", Description, [Folder, EditorOnly], Run);

    private static int Run(Invocation call)
    {
        string folder = Path.GetFullPath(call.Arguments.GetRequiredValue(Folder));
        bool editorOnly = call.Arguments.GetValue(EditorOnly);
        var (written, kept) = StarterFiles.WriteTo(folder, editorOnly);
        string others = kept > 0 ? $", and kept {kept} that were there" : "";
        string next = editorOnly ? "" : "\nThere, try: hotpot run scripts/quick-start.csx";
        return call.Print(
            () => $"Wrote {Text.Count(written, "file")} to {Text.Plain(folder)}{others}.{next}",
            () =>
                new JsonMap
                {
                    ["folder"] = folder,
                    ["written"] = written,
                    ["kept"] = kept,
                }
        );
    }
}
