using System.Runtime.ExceptionServices;
using HotPot.Host.Running;
using HotPot.Host.Store;

namespace HotPot.Host.Commands;

internal static class Program
{
    private static int Main(string[] args)
    {
        if (args is ["match" or "run" or "resume", ..])
            WarmUp.Storage();
        ExceptionHandling.SetUnhandledExceptionHandler(Engine.IsAftermath);
        using var console = new Utf8Console();
        return CommandLine.Run(args);
    }
}
