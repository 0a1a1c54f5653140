using System.CommandLine;
using HotPot.Host.Checking;
using HotPot.Host.Inputs;
using HotPot.Host.Output;
using HotPot.Host.Pipeline;

namespace HotPot.Host.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var command = new Command(
            "check",
            "Show what the inputs of match are understood as, and diagnose a wrong set-up"
        );
        var settings = new SettingOptions(command);

        // Accepted and ignored, so that a whole match command can be checked by changing one word.
        command.Add(new Option<string[]>("--out") { Hidden = true });
        command.Add(new Option<string>("--name") { Hidden = true });
        command.Add(new Option<string>("--note") { Hidden = true });
        return Invocation.With(command, call =>
        {
            var recording = new OpenRecording(settings.Read(call.Arguments), call.Workspace, call.Cancel);
            _ = new FrameMatcher(
                recording.Geometry.Rig,
                recording.Settings,
                call.Workspace.Plugins,
                call.Workspace.Warn
            );
            _ = recording.Settings["truth"] is { } truth ? new TruthFile(truth, recording.Settings["encoding"]) : null;
            Diagnosis diagnosis;
            using (new ProgressLine())
                diagnosis = new(recording, call.Workspace.Plugins, call.Cancel);
            var report = new CheckReport(recording, diagnosis);
            call.Print(report.ToText, report.ToJson);
            return diagnosis.Findings.Count == 0 ? ExitCode.Done : ExitCode.BadInput;
        });
    }
}
