using System.CommandLine;

namespace HotPot.Host.Commands;

internal static class CheckCommand
{
    public static Command Create() => new("check");
}
