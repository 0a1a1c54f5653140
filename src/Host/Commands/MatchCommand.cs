using System.CommandLine;
using HotPot.Host.Store;

namespace HotPot.Host.Commands;

internal static class MatchCommand
{
    public static Command Create()
    {
        var options = new MatchOptions();
        return Invocation.Define("match", "Match a recording and store it as a run", options.All, Run);

        int Run(Invocation call)
        {
            var outputs = options.ReadOutputs(call.Arguments);
            var (settings, ofExporters) = OutputOptions.Split(
                options.ReadSettings(call.Arguments),
                outputs,
                call.Workspace.Plugins
            );
            var conclusion = new RunConclusion(call, outputs, ofExporters, settings);
            var draft = new RunRecord { Outputs = conclusion.OutputFiles, OutputOptions = ofExporters };
            return conclusion.After(runner => runner.Start(settings, draft, options.ReadLabels(call.Arguments)));
        }
    }
}
