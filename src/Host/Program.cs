using HotPot.Host.Commands;

return CommandLine.Run(args);
