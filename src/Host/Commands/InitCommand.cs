using System.CommandLine;

namespace HotPot.Host.Commands;

internal static class InitCommand
{
    public static Command Create() => new("init");
}
