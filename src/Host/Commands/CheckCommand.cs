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
            Diagnosis diagnosis;
            Lesson? lesson;
            using (new ProgressLine())
            {
                diagnosis = new(job.Recording, call.Workspace.Plugins, call.Cancel);
                lesson = job.Learn(call.Cancel);
            }

            var report = new CheckReport(job.Recording, diagnosis, lesson);
            call.Print(report.ToText, report.ToJson);
            return diagnosis.Findings.Count == 0 ? ExitCode.Done : ExitCode.BadInput;
        }
    }
}
