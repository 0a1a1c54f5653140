namespace HotPot.Host.Scripting;

/// <summary>What every script has without asking, for the compiler and for editors alike.</summary>
internal static class ScriptEnvironment
{
    /// <summary>
    /// The field in which a script notes the line of the last top-level statement that indexed anything.
    /// </summary>
    public const string LineMark = "__line";

    public static readonly string[] Imports =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
        "System.Threading.Tasks",
        "HotPot",
        "HotPot.ScriptApi",
    ];

    public static string[] Assemblies =>
        [
            typeof(ScriptApi).Assembly.Location,
            typeof(IPlugin).Assembly.Location,
            Path.Combine(AppContext.BaseDirectory, "MathNet.Numerics.dll"),
        ];

    /// <summary>
    /// The files with which OmniSharp, the C# script support of most editors, completes the API in a folder.
    /// </summary>
    public static IEnumerable<(string Name, string Content)> EditorFiles =>
        [
            (
                "omnisharp.json",
                """{ "script": { "enabled": true, "defaultTargetFramework": "net10.0", "enableScriptNuGetReferences": true, "rspFilePath": "hotpot.rsp" } }"""
                    + "\n"
            ),
            (
                "hotpot.rsp",
                string.Concat(
                    Assemblies.Select(file => $"/r:\"{file}\"\n").Concat(Imports.Select(name => $"/u:{name}\n"))
                )
            ),
        ];

    /// <summary>Whether the file holds nothing but the references and imports that HotPot writes.</summary>
    public static bool IsOwnResponseFile(string path)
    {
        string[] lines = File.ReadAllLines(path);
        string[] assemblies = Array.ConvertAll(Assemblies, file => Path.GetFileName(file) + '"');
        bool IsOwn(string line) =>
            Imports.Any(name => line == $"/u:{name}")
            || (
                line.StartsWith("/r:", StringComparison.Ordinal)
                && assemblies.Any(name => line.EndsWith(name, StringComparison.Ordinal))
            );
        return lines.All(IsOwn);
    }
}
