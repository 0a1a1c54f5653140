using System.CommandLine;
using HotPot.Host.Store;

namespace HotPot.Host.Commands;

internal static class ResumeCommand
{
    public static Command Create()
    {
        var reference = CommonOptions.Run();
        var outputs = CommonOptions.Outputs();
        return Invocation.Define("resume", "Finish an interrupted run", [reference, outputs], Run);

        int Run(Invocation call)
        {
            var run = call.FindRun(reference);
            var paths = call.Arguments.GetValue(outputs) is [_, ..] given ? given : OutputsOwed(run);
            var conclusion = new RunConclusion(call, paths, run.Record.OutputOptions, run.Record.Settings);
            if (run.Status != Status.Finished)
                return conclusion.After(runner => runner.Resume(run));
            call.Workspace.Warn($"Run {run.Id} was already finished.");
            return conclusion.Of(run);
        }
    }

    // A run can be killed between its last frame and its export.
    private static IEnumerable<string> OutputsOwed(StoredRun run)
    {
        var reachable = run.Record.Outputs.Where(path => Directory.Exists(Path.GetDirectoryName(path)));
        return run.Status == Status.Finished ? reachable.Where(path => !File.Exists(path)) : reachable;
    }
}
