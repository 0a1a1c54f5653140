using HotPot.Host.Plugins;
using HotPot.Host.Store;

namespace HotPot.Host;

/// <summary>What the command line, scripts and the browser all work with.</summary>
internal sealed class Workspace(string? database, IReadOnlyList<string> pluginFolders, Action<string> warn)
{
    private PluginCatalogue? plugins;

    public RunStore Store { get; } =
        new(
            new(
                database
                    ?? (Environment.GetEnvironmentVariable("HOTPOT_DB") is { Length: > 0 } named ? named : "hotpot.db")
            )
        );

    public PluginCatalogue Plugins => plugins ??= PluginCatalogue.Discover(pluginFolders, Warn);

    public Action<string> Warn { get; set; } = warn;
}
