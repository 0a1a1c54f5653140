namespace HotPot.Host.Plugins;

/// <summary>
/// All plugins by kind and name. Where names clash, the first found stays: built-in, then --plugins, then the user's
/// folder.
/// </summary>
internal sealed class PluginCatalogue
{
    private readonly List<LoadedPlugin> all = [];
    private readonly List<string> problems = [];

    public IReadOnlyList<LoadedPlugin> All => all;

    /// <summary>Why plugins were left out.</summary>
    public IReadOnlyList<string> Problems => problems;

    public static PluginCatalogue Discover(IReadOnlyList<string> folders, Action<string> warn)
    {
        if (folders.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
            throw new InputException(
                "there is no such folder",
                "Give --plugins a plugin's folder, or a folder of them.",
                missing
            );
        var catalogue = new PluginCatalogue();
        string builtIn = Path.Combine(AppContext.BaseDirectory, "plugins");
        var seen = new HashSet<string>();
        foreach (string root in (string[])[builtIn, .. folders, UserFolders.Plugins])
        {
            foreach (string folder in PluginFolder.Within(root).Where(folder => seen.Add(Paths.Real(folder))))
            {
                foreach (var plugin in PluginFolder.Load(folder, catalogue.problems.Add))
                {
                    if (catalogue.TryAdd(plugin with { IsBuiltIn = root == builtIn }) is { } clash)
                        catalogue.problems.Add(clash);
                }
            }
        }

        catalogue.problems.ForEach(warn);
        return catalogue;
    }

    /// <summary>Null if the plugin was added, else why not.</summary>
    public string? TryAdd(LoadedPlugin plugin)
    {
        if (
            all.Find(known =>
                known.Kind == plugin.Kind && known.Name.Equals(plugin.Name, StringComparison.OrdinalIgnoreCase)
            ) is
            { } first
        )
            return $"The {plugin.Kind} '{plugin.Name}' of {plugin.Origin} is left out: {first.Origin} already has that name.";
        all.Add(plugin);
        return null;
    }

    public IEnumerable<LoadedPlugin> OfKind<T>()
        where T : IPlugin => all.Where(loaded => loaded.Plugin is T);

    public LoadedPlugin Named<T>(string name)
        where T : IPlugin =>
        OfKind<T>().FirstOrDefault(loaded => loaded.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"there is no {LoadedPlugin.KindOf(typeof(T))} '{name}'",
            $"Choose one of {string.Join(", ", OfKind<T>().Select(loaded => loaded.Name))}, or name the plugin's folder with --plugins."
        );

    /// <summary>The loader that is surest of the file, or null.</summary>
    public LoadedPlugin? Recognize<T>(InputFile file)
        where T : ILoader
    {
        var best = (LoadedPlugin?)null;
        var certainty = 0.0;
        foreach (var loader in OfKind<T>())
        {
            double own = 0;
            try
            {
                own = ((ILoader)loader.Plugin).Recognize(file);
            }
            catch (Exception error) when (!loader.IsBuiltIn)
            {
                // A loader that chokes on a stranger's file must not keep it from the right one.
                problems.Add(loader.Fault(error).Message);
            }

            if (own > certainty)
            {
                best = loader;
                certainty = own;
            }
        }

        return best;
    }
}
