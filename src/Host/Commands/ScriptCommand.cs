using System.CommandLine;
using HotPot.Host.Output;
using HotPot.Host.Scripting;

namespace HotPot.Host.Commands;

internal static class ScriptCommand
{
    private static readonly Argument<string> Script = new("SCRIPT.csx")
    {
        Description = "A C# script. It is trusted code, and can do all that you can",
    };

    private static readonly Argument<string[]> ScriptArguments = new("ARGS")
    {
        Description = "The script's own arguments, after --",
    };

    public static Command Create() =>
        Invocation.Define("run", "Run a C# script as a stored session", [Script, ScriptArguments], Run);

    private static int Run(Invocation call)
    {
        // Standard output is then the JSON document's alone.
        if (call.WantsJson)
            Console.SetOut(Console.Error);
        string[] arguments = call.Arguments.GetValue(ScriptArguments) ?? [];
        var outcome = ScriptRunner.Run(call.Arguments.GetRequiredValue(Script), arguments, call.Workspace, call.Cancel);
        if (call.WantsJson)
            Json.Print(RunJson.Of(outcome.Session, call.Workspace));
        return outcome.Returned ?? (outcome.HasFailedFrames ? ExitCode.FramesFailed : ExitCode.Done);
    }
}
