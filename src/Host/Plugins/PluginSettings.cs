namespace HotPot.Host.Plugins;

/// <summary>
/// The NAME=VALUE pairs of --set. NAME goes to every plugin in use that declares it; PLUGIN.NAME, left.NAME and
/// right.NAME to one.
/// </summary>
internal sealed class PluginSettings(IEnumerable<string> assignments)
{
    private readonly List<Assignment> entries = [.. assignments.Select(Parse)];

    public IReadOnlyList<string> Scopes => [.. entries.Select(entry => entry.Scope).OfType<string>()];

    /// <summary>A value with a scope beats one without.</summary>
    public OptionValues For(LoadedPlugin plugin, string? view = null)
    {
        var own = entries.Where(entry => entry.IsFor(plugin, view));
        var weakestFirst = own.OrderBy(entry => entry.Scope is not null);
        return new(plugin.Plugin, weakestFirst.Select(entry => KeyValuePair.Create(entry.Name, entry.Value)));
    }

    public bool Reaches(LoadedPlugin plugin) => entries.Exists(entry => entry.IsFor(plugin, view: null));

    /// <summary>The assignments that none of the plugins has a use for, as they were written.</summary>
    public IEnumerable<string> IdleAmong(IReadOnlyList<PluginUse> uses)
    {
        bool IsUsed(Assignment entry) => uses.Any(use => entry.IsFor(use.Plugin, use.View) && use.Needs(entry.Name));
        return entries.Where(entry => !IsUsed(entry)).Select(entry => $"{entry.FullName}={entry.Value}");
    }

    /// <summary>Refuses a name that none of the plugins declares.</summary>
    /// <param name="views">The scopes that address one view's loader.</param>
    public void Verify(IReadOnlyList<LoadedPlugin> inUse, params IReadOnlyList<string> views)
    {
        foreach (var entry in entries)
        {
            string? view = views.Contains(entry.Scope) ? entry.Scope : null;
            if (inUse.Any(plugin => entry.IsFor(plugin, plugin.Plugin is ILoader ? view : null)))
                continue;
            var offering = inUse.Where(plugin => plugin.Plugin is not ILoader && plugin.Plugin.Options.Count > 0);
            throw new InputException(
                $"no plugin in use has the option '{entry.FullName}'",
                $"{string.Concat(offering.Select(Offer))}`hotpot plugins` lists all options."
            );
        }
    }

    private static string Offer(LoadedPlugin plugin) =>
        $"'{plugin.Name}' takes {string.Join(", ", plugin.Plugin.Options.Select(option => option.Name))}. ";

    private static Assignment Parse(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
            throw new InputException($"'{text}' is not an assignment", "Write --set NAME=VALUE.");
        int dot = name.LastIndexOf('.');
        return new(Scope: dot < 0 ? null : name[..dot], name[(dot + 1)..], value);
    }

    private readonly record struct Assignment(string? Scope, string Name, string Value)
    {
        public string FullName => Scope is null ? Name : $"{Scope}.{Name}";

        public bool IsFor(LoadedPlugin plugin, string? view) =>
            (Scope is null || Scope == plugin.Name || Scope == view) && plugin.Declares(Name);
    }
}
