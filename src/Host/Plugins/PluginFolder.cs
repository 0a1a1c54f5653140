using System.Reflection;
using McMaster.NETCore.Plugins.Loader;

namespace HotPot.Host.Plugins;

/// <summary>Loads the plugins of one folder into a context of their own, with their own dependencies.</summary>
internal sealed class PluginFolder
{
    private static readonly AssemblyName Contract = typeof(IPlugin).Assembly.GetName();

    private readonly List<LoadedPlugin> found = [];
    private readonly List<string> problems = [];

    private static string ContractVersion => Contract.Version!.ToString(3);

    /// <summary>The root if it is a plugin's folder itself, and its folders that are.</summary>
    public static IEnumerable<string> Within(string root)
    {
        if (!Directory.Exists(root))
            return [];
        string[] folders = [root, .. Directory.GetDirectories(root).Order(StringComparer.Ordinal)];
        return folders.Where(folder => Directory.EnumerateFiles(folder, "*.dll").Any());
    }

    public static List<LoadedPlugin> Load(string path, Action<string> report)
    {
        var folder = new PluginFolder();
        foreach (string file in MainAssemblies(path))
            folder.Attempt(file, () => folder.LoadAssembly(file));
        if (folder.found.Count == 0 && folder.problems.Count == 0)
            report($"The plugin folder {path} has no public class that is a cost, solver, loader or exporter.");
        folder.problems.ForEach(report);
        return folder.found;
    }

    /// <summary>Reads the whole declaration once, so that a faulty one shows now.</summary>
    public static LoadedPlugin Describe(IPlugin plugin, string version, string origin)
    {
        if (string.IsNullOrWhiteSpace(plugin.Name) || plugin.Description is null)
            throw new InvalidOperationException("It has no name or no description.");
        if (plugin.Options.DistinctBy(option => option.Name).Count() < plugin.Options.Count)
            throw new InvalidOperationException("It declares an option twice.");
        return new(plugin, plugin.Name, version, origin);
    }

    // A published plugin has a .deps.json, which tells it from its dependencies.
    private static string[] MainAssemblies(string folder)
    {
        var files = Directory.GetFiles(Path.GetFullPath(folder), "*.dll").Order(StringComparer.Ordinal);
        string[] libraries = [.. files.Where(file => Path.GetFileNameWithoutExtension(file) != Contract.Name)];
        string[] described = Array.FindAll(libraries, file => File.Exists(Path.ChangeExtension(file, ".deps.json")));
        return described.Length > 0 ? described : libraries;
    }

    private static Assembly Open(string file)
    {
        // The builder rather than PluginLoader, which spends a tenth of a second looking for probing paths.
        var builder = new AssemblyLoadContextBuilder().SetMainAssemblyPath(file).IsLazyLoaded(true);
        var assembly = builder.PreferDefaultLoadContextAssembly(Contract).Build().LoadFromAssemblyPath(file);
        var wanted = Array.Find(assembly.GetReferencedAssemblies(), other => other.Name == Contract.Name)?.Version;
        if (wanted is not null && (wanted > Contract.Version || wanted.Major < 1))
            throw new InvalidOperationException(
                $"It is built for HotPot {wanted.ToString(3)}, and this is {ContractVersion}. "
                    + "Update whichever is older."
            );
        return assembly;
    }

    private static Type?[] LoadableTypes(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            return partly.Types;
        }
    }

    private static bool IsPlugin(Type type) =>
        type is { IsAbstract: false, IsVisible: true } && type.IsAssignableTo(typeof(IPlugin));

    private void LoadAssembly(string file)
    {
        var assembly = Open(file);
        string version = assembly.GetName().Version!.ToString(3);
        foreach (var type in PublicTypes(assembly, file).OfType<Type>().Where(IsPlugin))
            Attempt($"{type.Name} of {file}", () =>
                found.Add(Describe((IPlugin)Activator.CreateInstance(type)!, version, file))
            );
    }

    private Type?[] PublicTypes(Assembly assembly, string file)
    {
        try
        {
            return assembly.GetExportedTypes();
        }
        catch (Exception error) when (error is TypeLoadException or FileNotFoundException)
        {
            Complain(file, error);
            return LoadableTypes(assembly);
        }
    }

    private void Attempt(string what, Action load)
    {
        try
        {
            load();
        }
        catch (Exception error)
        {
            Complain(what, error);
        }
    }

    private void Complain(string what, Exception error)
    {
        var cause = error is TargetInvocationException { InnerException: { } inner } ? inner : error;
        bool isOutdated = cause is TypeLoadException or MissingMemberException;
        string advice = isOutdated ? $" Build it against HotPot.Abstractions {ContractVersion}." : "";
        problems.Add($"The plugin {what} is left out: {cause.Message.Trim().ReplaceLineEndings(" ")}{advice}");
    }
}
