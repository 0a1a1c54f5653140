using HotPot.Host.Inputs;
using HotPot.Host.Store;
using HotPot.Host.Tracking;
using HotPot.Host.Trajectories;

namespace HotPot.Host.Running;

/// <summary>What the command line, scripts and the browser all work with.</summary>
/// <param name="database">Null for HOTPOT_DB, else hotpot.db.</param>
internal sealed class Workspace(string? database, IReadOnlyList<string> pluginFolders, Action<string> warn)
{
    public Database Database => field ??= new(database ?? DefaultDatabase, message => Warn(message));

    public static RunStages Stages { get; } = new(Tracker.Of, TrajectoryMaker.Of);

    public RunStore Runs => field ??= new(Database, Stages);

    public SessionStore Sessions => field ??= new(Database, Runs);

    public PluginCatalogue Plugins => field ??= PluginCatalogue.Discover(pluginFolders, Warn);

    public Action<string> Warn { get; set; } = warn;

    private static string DefaultDatabase =>
        Environment.GetEnvironmentVariable("HOTPOT_DB") is { Length: > 0 } named ? named : "hotpot.db";

    public InputContext ForReading(CancellationToken cancel) => new(Plugins, Warn, cancel);
}
