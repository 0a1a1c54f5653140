using System.CommandLine;

namespace HotPot.Host.Commands;

internal static class ScriptCommand
{
    public static Command Create() => new("run");
}
