using System.CommandLine;
using System.Runtime.InteropServices;
using HotPot.Host.Browser;

namespace HotPot.Host.Commands;

internal static class BrowseCommand
{
    public static Command Create() =>
        Invocation.Define("browse", "Browse sessions, runs and frames in the terminal", [], Run);

    private static int Run(Invocation call)
    {
        call.Workspace.Database.Verify();
        bool isDumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
        if (Console.IsInputRedirected || Console.IsOutputRedirected || isDumb)
            throw new InputException(
                "`hotpot browse` needs a terminal",
                "Run it in one (with ssh, add -t), or use `hotpot runs list` and `hotpot export`."
            );
        call.Signals.Listen(PosixSignal.SIGHUP);
        TerminalWatch.Start(call.Signals.Stop);
        BrowserWindow.Show(call.Workspace, call.Cancel);
        call.Cancel.ThrowIfCancellationRequested();
        return ExitCode.Done;
    }
}
