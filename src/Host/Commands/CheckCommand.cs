using System.CommandLine;
using HotPot.Host.Checking;
using HotPot.Host.Display;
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
            ICheckReport report;
            bool isSound;
            using (new ProgressLine())
            {
                report = Check(job, call);
                isSound = report.Findings.Count == 0;
            }

            call.Print(report.ToText, report.ToJson);
            return isSound ? ExitCode.Done : ExitCode.BadInput;
        }
    }

    private static ICheckReport Check(Job job, Invocation call)
    {
        if (job.Recording.HasManyViews)
            return new RigCheck(job, call.Workspace.Plugins, call.Cancel);
        return new CheckReport(
            job.Recording,
            new(job.Recording, call.Workspace.Plugins, call.Cancel),
            job.Learn(call.Cancel)
        );
    }
}
