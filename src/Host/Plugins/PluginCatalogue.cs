namespace HotPot.Host.Plugins;

/// <summary>
/// All plugins by kind and name. Where names clash, the first found stays: built-in, then --plugins, then the user's.
/// </summary>
internal sealed class PluginCatalogue
{
    private readonly List<LoadedPlugin> all = [];
    private readonly List<string> problems = [];

    public IReadOnlyList<LoadedPlugin> All => all;

    /// <summary>Why plugins were left out.</summary>
    public IReadOnlyList<string> Problems => problems;

    public static PluginCatalogue Discover(IReadOnlyList<string> roots, Action<string> warn)
    {
        if (roots.FirstOrDefault(root => !Directory.Exists(root)) is { } missing)
            throw new InputException(
                "there is no such folder",
                "Give --plugins a plugin's folder, or a folder of them.",
                missing
            );

        string builtIn = Path.Combine(AppContext.BaseDirectory, "plugins");
        string[] searched = [builtIn, .. roots, UserFolders.Plugins];
        var folders = searched.SelectMany(PluginFolder.Within, (root, folder) => (Root: root, Path: folder));
        var catalogue = new PluginCatalogue();
        foreach (var folder in folders.DistinctBy(folder => Paths.Real(folder.Path)))
            catalogue.AddFolder(folder.Path, isBuiltIn: folder.Root == builtIn);
        catalogue.problems.ForEach(warn);
        return catalogue;
    }

    /// <summary>Why a plugin cannot be added; null if it can.</summary>
    public string? ClashOf(LoadedPlugin plugin) =>
        all.Find(known => known.Kind == plugin.Kind && IsCalled(known, plugin.Name)) is { } first
            ? $"The {plugin.Kind} '{plugin.Name}' of {plugin.Origin} is left out: {first.Origin} already has that name."
            : null;

    public void Add(LoadedPlugin plugin) => all.Add(plugin);

    public IEnumerable<LoadedPlugin> OfKind<T>()
        where T : IPlugin => all.Where(loaded => loaded.Plugin is T);

    public LoadedPlugin Named<T>(string name)
        where T : IPlugin
    {
        if (OfKind<T>().FirstOrDefault(loaded => IsCalled(loaded, name)) is { } found)
            return found;
        string names = string.Join(", ", OfKind<T>().Select(loaded => loaded.Name));
        throw new InputException(
            $"there is no {LoadedPlugin.KindOf(typeof(T))} '{name}'",
            $"Choose one of {names}, or name the plugin's folder with --plugins."
        );
    }

    /// <summary>
    /// The first of the loaders that are surest of any of the files, or null. An empty frame may lack a tool's
    /// signature.
    /// </summary>
    public LoadedPlugin? Recognize<T>(params IEnumerable<InputFile> files)
        where T : ILoader
    {
        var rated = files.SelectMany(file =>
            OfKind<T>().Select(loader => (Loader: loader, Certainty: CertaintyOf(loader, file)))
        );
        return rated.Where(entry => entry.Certainty > 0).DefaultIfEmpty().MaxBy(entry => entry.Certainty).Loader;
    }

    private static bool IsCalled(LoadedPlugin plugin, string name) =>
        plugin.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private void AddFolder(string folder, bool isBuiltIn)
    {
        foreach (var plugin in PluginFolder.Load(folder, problems.Add))
        {
            if (ClashOf(plugin) is { } clash)
                problems.Add(clash);
            else
                Add(plugin with { IsBuiltIn = isBuiltIn });
        }
    }

    private double CertaintyOf(LoadedPlugin loader, InputFile file)
    {
        try
        {
            return loader.As<ILoader>().Recognize(file);
        }
        catch (Exception error) when (!loader.IsBuiltIn)
        {
            // A loader that chokes on a stranger's file must not keep it from the right one.
            problems.Add(loader.Fault(error).Message);
            return 0;
        }
    }
}
