using System.Runtime.ExceptionServices;
using HotPot.Host;
using HotPot.Host.Commands;
using HotPot.Host.Store;

if (args is ["match" or "run" or "resume", ..])
    WarmUp.Storage();
ExceptionHandling.SetUnhandledExceptionHandler(Database.IsAftermath);
using var console = new Utf8Console();
return CommandLine.Run(args);
