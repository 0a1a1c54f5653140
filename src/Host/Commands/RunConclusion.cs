using HotPot.Host.Checking;
using HotPot.Host.Output;
using HotPot.Host.Running;
using HotPot.Host.Store;

namespace HotPot.Host.Commands;

/// <summary>
/// What `match` and `resume` do around a run: check its outputs first; then export, warn and summarise.
/// </summary>
/// <param name="options">Those of the outputs' exporters.</param>
internal sealed class RunConclusion(
    Invocation call,
    IEnumerable<string> outputs,
    IReadOnlyList<string> options,
    SettingTexts settings
)
{
    private readonly List<ExportTarget> targets =
    [
        .. outputs.Select(path => new ExportTarget(
            new(path) { Options = OutputOptions.For(path, options, call.Workspace.Plugins) },
            settings,
            call.Workspace
        )),
    ];

    /// <summary>The outputs that a resumed run can still write.</summary>
    public List<string> OutputFiles =>
        [.. targets.Where(target => !target.File.IsStream).Select(target => Path.GetFullPath(target.File.Path))];

    /// <summary>Does the work with a progress line, and concludes its run.</summary>
    public int After(Func<Runner, StoredRun> work)
    {
        StoredRun run;
        using (var progress = new ProgressLine())
            run = work(new(call.Workspace, call.Cancel) { Progress = progress.Report });
        return Of(run);
    }

    public int Of(StoredRun run)
    {
        WorkLock.RemoveLeftovers(call.Workspace.Database);
        targets.ForEach(target => target.Write(run, call.Cancel));
        Plausibility.Warn(run, call.Workspace.Plugins, call.Workspace.Warn);
        string written = string.Concat(targets.Select(target => $"\n{target.WrittenText}"));
        if (targets.Exists(target => target.File.IsStandardOutput))
            Console.Error.WriteLine(RunText.Summary(run));
        else
            call.Print(() => RunText.Summary(run) + written, () => RunJson.Of(run));
        return ExitCode.Of(run);
    }
}
