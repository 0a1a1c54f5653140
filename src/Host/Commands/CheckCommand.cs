using System.CommandLine;
using HotPot.Host.Checking;
using HotPot.Host.Running;

namespace HotPot.Host.Commands;

internal static class CheckCommand
{
    private const string Description = "Show what the inputs of match are understood as, and diagnose a wrong set-up";

    public static Command Create()
    {
        // These are accepted and ignored, so that a whole match command can be checked by changing one word.
        var options = new MatchOptions();
        foreach (var option in options.OfResult)
            option.Hidden = true;
        return Invocation.Define("check", Description, options.All, Run);

        int Run(Invocation call)
        {
            var job = Job.Open(options.ReadSettings(call.Arguments), call.Workspace, call.Cancel);
            CheckReport report;
            using (new ProgressLine())
                report = new(job, call.Workspace.Plugins, call.Cancel);
            call.Print(report.ToText, report.ToJson);
            return report.Findings.Count == 0 ? ExitCode.Done : ExitCode.BadInput;
        }
    }
}
