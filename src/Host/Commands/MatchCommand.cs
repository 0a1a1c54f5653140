using System.CommandLine;
using HotPot.Host.Checking;
using HotPot.Host.Output;
using HotPot.Host.Pipeline;
using HotPot.Host.Store;

namespace HotPot.Host.Commands;

internal static class MatchCommand
{
    public static Command Create()
    {
        var command = new Command("match", "Match a recording and store it as a run");
        var settings = new SettingOptions(command);
        var outputs = OutOption();
        var labels = new LabelOptions(command);
        command.Add(outputs);
        return Invocation.With(command, call =>
        {
            var given = settings.Read(call.Arguments);
            var targets = Targets(call, call.Arguments.GetValue(outputs) ?? [], given);
            var draft = new RunRecord
            {
                Outputs =
                [
                    .. targets.Where(target => !target.IsStream).Select(target => Path.GetFullPath(target.Path)),
                ],
            };
            return Conclude(
                call,
                Run(call, runner => runner.Start(given, draft, labels.Read(call.Arguments))),
                targets
            );
        });
    }

    public static Option<string[]> OutOption() =>
        new("--out")
        {
            Description = "Also export to this file, in the format of its ending; may be repeated",
            HelpName = "FILE",
        };

    public static List<ExportTarget> Targets(Invocation call, IEnumerable<string> paths, Settings settings) =>
        [.. paths.Select(path => new ExportTarget(path, null, [], [settings], call.Workspace))];

    public static StoredRun Run(Invocation call, Func<Runner, StoredRun> work)
    {
        using var progress = new ProgressLine();
        return work(new(call.Workspace, call.Cancel) { Progress = progress.Report });
    }

    /// <summary>Exports, warns and prints the summary of a finished run.</summary>
    public static int Conclude(Invocation call, StoredRun run, List<ExportTarget> targets)
    {
        targets.ForEach(target => target.Write(run, null, call.Cancel));
        bool hasFailedFrames = Plausibility.Warn(run, call.Workspace.Warn);
        if (targets.Exists(target => target.Path is "-" or "/dev/stdout"))
            Console.Error.WriteLine(RunText.Summary(run));
        else
            call.Print(
                () =>
                    RunText.Summary(run)
                    + string.Concat(targets.Select(target => $"\nWrote {Text.Plain(target.Path)}")),
                () => JsonOutput.Of(run)
            );
        return hasFailedFrames ? ExitCode.FramesFailed : ExitCode.Done;
    }
}

/// <summary>--name and --note.</summary>
internal sealed class LabelOptions
{
    private readonly Option<string> name = new("--name") { Description = "A name for the run", HelpName = "TEXT" };
    private readonly Option<string> note = new("--note") { Description = "A note on the run", HelpName = "TEXT" };

    public LabelOptions(Command command)
    {
        command.Add(name);
        command.Add(note);
    }

    public Labels Read(ParseResult parsed, Run? old = null) =>
        new(parsed.GetValue(name) ?? old?.Name ?? "", parsed.GetValue(note) ?? old?.Note ?? "");
}
