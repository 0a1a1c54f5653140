using System.CommandLine;
using HotPot.Host.Output;
using HotPot.Host.Scripting;

namespace HotPot.Host.Commands;

internal static class ScriptCommand
{
    public static Command Create()
    {
        var script = new Argument<string>("SCRIPT.csx")
        {
            Description = "A C# script. It is trusted code, and can do all that you can",
        };
        var arguments = new Argument<string[]>("ARGS") { Description = "The script's own arguments, after --" };
        return Invocation.With(new("run", "Run a C# script as a stored session") { script, arguments }, call =>
        {
            // Standard output is then the JSON document's alone.
            bool json = call.Arguments.GetValue(Invocation.Json);
            if (json)
                Console.SetOut(Console.Error);
            var (session, result, hasFailedFrames) = ScriptRunner.Run(
                call.Arguments.GetRequiredValue(script),
                call.Arguments.GetValue(arguments) ?? [],
                call.Workspace,
                call.Cancel
            );
            if (json)
                JsonOutput.Print(JsonOutput.Of(session, call.Store));
            return result ?? (hasFailedFrames ? ExitCode.FramesFailed : ExitCode.Done);
        });
    }
}
