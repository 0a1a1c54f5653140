using HotPot.Host;
using HotPot.Host.Commands;

if (args is ["match" or "run" or "resume", ..]) WarmUp.Storage();
return CommandLine.Run(args);
