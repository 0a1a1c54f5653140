using System.CommandLine;
using HotPot.Host.Output;
using HotPot.Host.Running;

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

    private static readonly Option<string[]> Skeleton = new($"{KnownSettings.Skeleton}")
    {
        Description = KnownSettings.Skeleton.Help,
        HelpName = KnownSettings.Skeleton.Placeholder,
    };

    public static Command Create() =>
        Invocation.Define("export", Description, [Reference, Pair, Out, Format, Set, Compare, Skeleton], Run);

    private static int Run(Invocation call)
    {
        var stored = RunNaming.With(
            call.FindRun(Reference),
            call.Arguments.GetValue(Skeleton) ?? [],
            call.Workspace.ForReading(call.Cancel)
        );
        var run = stored.Between(call.Arguments.GetValue(Pair));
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
