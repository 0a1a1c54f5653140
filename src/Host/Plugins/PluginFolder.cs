using System.Reflection;
using McMaster.NETCore.Plugins.Loader;

namespace HotPot.Host.Plugins;

/// <summary>Loads the plugins of one folder into a context of their own, with their own dependencies.</summary>
internal static class PluginFolder
{
    private static readonly AssemblyName Contract = typeof(IPlugin).Assembly.GetName();

    /// <summary>The root if it is a plugin's folder itself, and its folders that are.</summary>
    public static IEnumerable<string> Within(string root) =>
        Directory.Exists(root)
            ? Directory
                .GetDirectories(root)
                .Order(StringComparer.Ordinal)
                .Prepend(root)
                .Where(folder => Directory.EnumerateFiles(folder, "*.dll").Any())
            : [];

    public static List<LoadedPlugin> Load(string folder, Action<string> report)
    {
        List<LoadedPlugin> found = [];
        bool complained = false;
        void Complain(string what, Exception error)
        {
            var cause = error is TargetInvocationException { InnerException: { } inner } ? inner : error;
            string advice = cause is TypeLoadException or MissingMemberException
                ? $" Build it against HotPot.Abstractions {Contract.Version!.ToString(3)}."
                : "";
            report($"The plugin {what} is left out: {cause.Message.Trim().ReplaceLineEndings(" ")}{advice}");
            complained = true;
        }

        foreach (string file in MainAssemblies(folder))
        {
            try
            {
                var assembly = Open(file);
                foreach (var type in PluginTypes(assembly, error => Complain(file, error)))
                {
                    try
                    {
                        found.Add(
                            Describe(
                                (IPlugin)Activator.CreateInstance(type)!,
                                assembly.GetName().Version!.ToString(3),
                                file
                            )
                        );
                    }
                    catch (Exception error)
                    {
                        Complain($"{type.Name} of {file}", error);
                    }
                }
            }
            catch (Exception error)
            {
                Complain(file, error);
            }
        }

        if (found.Count == 0 && !complained)
            report($"The plugin folder {folder} has no public class that is a cost, solver, loader or exporter.");
        return found;
    }

    /// <summary>Reads the whole declaration once, so that a faulty one shows now.</summary>
    public static LoadedPlugin Describe(IPlugin plugin, string version, string origin)
    {
        if (string.IsNullOrWhiteSpace(plugin.Name) || plugin.Description is null)
            throw new InvalidOperationException("It has no name or no description.");
        if (plugin.Options.Select(option => option.Name).Distinct().Count() < plugin.Options.Count)
            throw new InvalidOperationException("It declares an option twice.");
        return new(plugin, plugin.Name, version, origin);
    }

    private static string[] MainAssemblies(string folder)
    {
        string[] libraries =
        [
            .. Directory
                .GetFiles(Path.GetFullPath(folder), "*.dll")
                .Where(file => Path.GetFileNameWithoutExtension(file) != Contract.Name)
                .Order(StringComparer.Ordinal),
        ];
        return
            Array.FindAll(libraries, file => File.Exists(Path.ChangeExtension(file, ".deps.json"))) is [_, ..] described
            ? described
            : libraries;
    }

    private static Assembly Open(string file)
    {
        // The builder rather than PluginLoader, which spends a tenth of a second looking for probing paths.
        var assembly = new AssemblyLoadContextBuilder()
            .SetMainAssemblyPath(file)
            .IsLazyLoaded(true)
            .PreferDefaultLoadContextAssembly(Contract)
            .Build()
            .LoadFromAssemblyPath(file);
        var wanted = Array
            .Find(assembly.GetReferencedAssemblies(), reference => reference.Name == Contract.Name)
            ?.Version;
        return wanted is null || (wanted <= Contract.Version && wanted.Major >= 1)
            ? assembly
            : throw new InvalidOperationException(
                $"It is built for HotPot {wanted.ToString(3)}, and this is {Contract.Version!.ToString(3)}. Update whichever is older."
            );
    }

    private static IEnumerable<Type> PluginTypes(Assembly assembly, Action<Exception> complain)
    {
        Type?[] types;
        try
        {
            types = assembly.GetExportedTypes();
        }
        catch (Exception error) when (error is TypeLoadException or FileNotFoundException)
        {
            complain(error);
            try
            {
                types = assembly.GetTypes();
            }
            catch (ReflectionTypeLoadException partly)
            {
                types = partly.Types;
            }
        }

        return types
            .OfType<Type>()
            .Where(type => type is { IsAbstract: false, IsVisible: true } && type.IsAssignableTo(typeof(IPlugin)));
    }
}
