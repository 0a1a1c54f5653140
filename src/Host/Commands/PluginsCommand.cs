using System.CommandLine;
using HotPot.Host.Output;

namespace HotPot.Host.Commands;

internal static class PluginsCommand
{
    public static Command Create() =>
        Invocation.Define("plugins", "List the costs, solvers, loaders and exporters with their options", [], Run);

    private static int Run(Invocation call)
    {
        var listing = new PluginListing(call.Workspace.Plugins);
        return call.Print(listing.ToText, listing.ToJson);
    }
}
