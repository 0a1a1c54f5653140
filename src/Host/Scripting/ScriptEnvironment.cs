namespace HotPot.Host.Scripting;

/// <summary>What every script has without asking, for the compiler and for editors alike.</summary>
internal static class ScriptEnvironment
{
    /// <summary>What Roslyn calls the class that it makes of a script.</summary>
    public const string ScriptClass = "Submission#0";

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
}
