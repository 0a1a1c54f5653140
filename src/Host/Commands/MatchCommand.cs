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
            var settings = options.ReadSettings(call.Arguments);
            var conclusion = new RunConclusion(call, options.ReadOutputs(call.Arguments), settings);
            var draft = new RunRecord { Outputs = conclusion.OutputFiles };
            return conclusion.After(runner => runner.Start(settings, draft, options.ReadLabels(call.Arguments)));
        }
    }
}
