using System.CommandLine;

namespace HotPot.Host.Commands;

internal static class BrowseCommand
{
    public static Command Create() => new("browse");
}
