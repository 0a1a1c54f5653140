using System.CommandLine;
using HotPot.Host.Output;

namespace HotPot.Host.Commands;

internal static class ExportCommand
{
    private const string Description = "Write a run as a table, point cloud, picture or report";

    private static readonly Argument<string> Reference = CommonOptions.Run();

    private static readonly Option<string> Pair = CommonOptions.Pair(
        "Of three or more views, the two that a table or picture of pairs shows"
    );

    private static readonly Option<string> Out = new("--out")
    {
        Description = "The file to write, or - for standard output",
        HelpName = "FILE",
        Required = true,
    };

    private static readonly Option<string> Format = CommonOptions.Format();

    private static readonly Option<string[]> Set = new("--set")
    {
        Description = "An option of the exporter; see `hotpot plugins`",
        HelpName = "NAME=VALUE",
    };

    private static readonly Option<string> Compare = new("--compare")
    {
        Description = "A second run, for a report that compares the two",
        HelpName = "RUN",
    };

    public static Command Create() =>
        Invocation.Define("export", Description, [Reference, Pair, Out, Format, Set, Compare], Run);

    private static int Run(Invocation call)
    {
        var run = call.FindRun(Reference).Between(call.Arguments.GetValue(Pair));
        var request = new ExportRequest(call.Arguments.GetRequiredValue(Out))
        {
            Format = call.Arguments.GetValue(Format),
            Options = call.Arguments.GetValue(Set) ?? [],
            Other = call.Arguments.GetValue(Compare) is { } other ? call.Workspace.Runs.Find(other) : null,
        };
        var target = new ExportTarget(request, run.Record.Settings, call.Workspace);
        call.WarnIfUnfinished(run);
        target.Write(run, call.Cancel);
        if (target.File.IsStream)
            return ExitCode.Done;
        return call.Print(
            () => target.WrittenText,
            () =>
                new JsonMap
                {
                    ["run"] = run.Id,
                    ["out"] = target.File.Path,
                    ["files"] = target.Written,
                }
        );
    }
}
