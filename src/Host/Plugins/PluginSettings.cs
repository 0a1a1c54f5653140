namespace HotPot.Host.Plugins;

/// <summary>
/// The NAME=VALUE pairs of --set. NAME goes to every plugin in use that declares it; PLUGIN.NAME, left.NAME and
/// right.NAME to one.
/// </summary>
internal sealed class PluginSettings
{
    private readonly List<(string? Scope, string Name, string Value)> entries = [];

    public PluginSettings(IEnumerable<string> assignments)
    {
        foreach (string assignment in assignments)
        {
            if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
                throw new InputException($"'{assignment}' is not an assignment", "Write --set NAME=VALUE.");
            int dot = name.LastIndexOf('.');
            entries.Add((dot < 0 ? null : name[..dot], name[(dot + 1)..], value));
        }
    }

    public static bool Declares(LoadedPlugin plugin, string name) =>
        plugin.Plugin.Options.Any(option => option.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public OptionValues For(LoadedPlugin plugin, string? side = null) =>
        new(
            plugin.Plugin,
            entries
                .Where(entry =>
                    (entry.Scope is null || entry.Scope == plugin.Name || entry.Scope == side)
                    && Declares(plugin, entry.Name)
                )
                .OrderBy(entry => entry.Scope is not null)
                .Select(entry => KeyValuePair.Create(entry.Name, entry.Value))
        );

    /// <summary>Refuses a name that none of the plugins declares.</summary>
    public void Verify(IReadOnlyList<LoadedPlugin> inUse)
    {
        foreach (var (scope, name, _) in entries)
        {
            if (
                inUse.Any(plugin =>
                    Declares(plugin, name)
                    && (
                        scope is null
                        || scope == plugin.Name
                        || (scope is "left" or "right" && plugin.Plugin is ILoader)
                    )
                )
            )
                continue;
            var offers = inUse
                .Where(plugin => plugin.Plugin is not ILoader && plugin.Plugin.Options.Count > 0)
                .Select(plugin =>
                    $"'{plugin.Name}' takes {string.Join(", ", plugin.Plugin.Options.Select(option => option.Name))}. "
                );
            throw new InputException(
                $"no plugin in use has the option '{(scope is null ? "" : scope + ".")}{name}'",
                $"{string.Concat(offers)}`hotpot plugins` lists all options."
            );
        }
    }
}
