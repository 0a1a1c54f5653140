using HotPot.Host.Inputs;
using HotPot.Host.Plugins;
using HotPot.Host.Store;

namespace HotPot.Host.Running;

/// <summary>What the command line, scripts and the browser all work with.</summary>
/// <param name="database">Null for HOTPOT_DB, else hotpot.db.</param>
internal sealed class Workspace(string? database, IReadOnlyList<string> pluginFolders, Action<string> warn)
{
    public Database Database { get; private init; } = new(database ?? DefaultDatabase);

    public RunStore Runs => field ??= new(Database);

    public SessionStore Sessions => field ??= new(Database);

    public PluginCatalogue Plugins
    {
        get => field ??= PluginCatalogue.Discover(pluginFolders, Warn);
        private init;
    }

    public Action<string> Warn { get; set; } = warn;

    private static string DefaultDatabase =>
        Environment.GetEnvironmentVariable("HOTPOT_DB") is { Length: > 0 } named ? named : "hotpot.db";

    /// <summary>For opening inputs again whose warnings have been given.</summary>
    public Workspace Silent() =>
        new(database: null, pluginFolders, warn: _ => { }) { Database = Database, Plugins = Plugins };

    public InputContext ForReading(CancellationToken cancel) => new(Plugins, Warn, cancel);
}
