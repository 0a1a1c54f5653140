using System.CommandLine;
using HotPot.Host.Store;

namespace HotPot.Host.Commands;

internal static class ResumeCommand
{
    public static Command Create()
    {
        var reference = Invocation.RunArgument();
        var outputs = MatchCommand.OutOption();
        return Invocation.With(new("resume", "Finish an interrupted run") { reference, outputs }, call =>
        {
            var run = call.Store.Find(call.Arguments.GetRequiredValue(reference));
            bool finished = run.Status == RunRecord.Finished;

            // A run can be killed between its last frame and its export.
            var paths = call.Arguments.GetValue(outputs) is [_, ..] given
                ? given
                : run.Record.Outputs.Where(path =>
                    Directory.Exists(Path.GetDirectoryName(path)) && !(finished && File.Exists(path))
                );
            var targets = MatchCommand.Targets(call, paths, run.Record.Settings);
            if (finished)
                call.Workspace.Warn($"Run {run.Id} was already finished.");
            return MatchCommand.Conclude(
                call,
                finished ? run : MatchCommand.Run(call, runner => runner.Resume(run)),
                targets
            );
        });
    }
}
