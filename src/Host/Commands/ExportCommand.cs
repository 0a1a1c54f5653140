using System.CommandLine;
using HotPot.Host.Output;
using HotPot.Host.Store;

namespace HotPot.Host.Commands;

internal static class ExportCommand
{
    public static Command Create()
    {
        var reference = Invocation.RunArgument();
        var output = new Option<string>("--out")
        {
            Description = "The file to write, or - for standard output",
            HelpName = "FILE",
            Required = true,
        };
        var format = new Option<string>("--format")
        {
            Description = "The exporter, instead of choosing by the file's ending",
            HelpName = "NAME",
        };
        var set = new Option<string[]>("--set")
        {
            Description = "An option of the exporter; see `hotpot plugins`",
            HelpName = "NAME=VALUE",
        };
        var compare = new Option<string>("--compare")
        {
            Description = "A second run, for a report that compares the two",
            HelpName = "RUN",
        };
        return Invocation.With(
            new("export", "Write a run as a table, point cloud, picture or report")
            {
                reference,
                output,
                format,
                set,
                compare,
            },
            call =>
            {
                var arguments = call.Arguments;
                var run = call.Store.Find(arguments.GetRequiredValue(reference));
                var other = arguments.GetValue(compare) is { } second ? call.Store.Find(second) : null;
                var target = new ExportTarget(
                    arguments.GetRequiredValue(output),
                    arguments.GetValue(format),
                    arguments.GetValue(set) ?? [],
                    [run.Record.Settings, (other ?? run).Record.Settings],
                    call.Workspace
                );
                if (run.Status != RunRecord.Finished)
                    call.Workspace.Warn(
                        $"Run {run.Id} is {run.Status}: it has {run.FrameCount:N0} of {run.Record.Total:N0} frames."
                    );
                target.Write(run, other, call.Cancel);
                return target.IsStream
                    ? ExitCode.Done
                    : call.Print(
                        () => $"Wrote {Text.Plain(target.Path)}",
                        () => JsonOutput.Map(("run", run.Id), ("out", target.Path))
                    );
            }
        );
    }
}
