using System.CommandLine;
using HotPot.Host.Output;
using HotPot.Host.Plugins;

namespace HotPot.Host.Commands;

internal static class PluginsCommand
{
    private static readonly string[] Kinds = ["cost", "solver", "calibration loader", "landmark loader", "exporter"];

    public static Command Create() =>
        Invocation.With(new("plugins", "List the costs, solvers, loaders and exporters with their options"), call =>
        {
            var catalogue = call.Workspace.Plugins;
            return call.Print(
                () =>
                    string.Concat(
                        Kinds.Select(kind =>
                            $"{char.ToUpperInvariant(kind[0])}{kind[1..]}s\n{string.Concat(catalogue.All.Where(plugin => plugin.Kind == kind).Select(Describe))}\n"
                        )
                    ) + $"Your own plugins go into {Text.Plain(UserFolders.Plugins)}, a folder each.",
                () =>
                    JsonOutput.Map(
                        ("plugins", catalogue.All.Select(ToJson)),
                        ("problems", catalogue.Problems),
                        ("user_folder", UserFolders.Plugins)
                    )
            );
        });

    private static string Describe(LoadedPlugin loaded)
    {
        string endings = loaded.Plugin is IExporter exporter ? $" ({string.Join(", ", exporter.Extensions)})" : "";
        string origin = loaded.IsBuiltIn ? "" : $" [{loaded.Version}, {loaded.Origin}]";
        var options = loaded.Plugin.Options.Select(option =>
            $"      {option.Name, -15} {option.Description} [{option.Accepts}{(option.DefaultText is { } text ? $"; default {text}" : "")}]"
        );
        return string.Concat(
            options
                .Prepend($"  {loaded.Name, -19} {loaded.Plugin.Description}{endings}{origin}")
                .Select(line => Text.Plain(line) + "\n")
        );
    }

    private static Dictionary<string, object?> ToJson(LoadedPlugin loaded) =>
        JsonOutput.Map(
            ("name", loaded.Name),
            ("kind", loaded.Kind),
            ("version", loaded.Version),
            ("description", loaded.Plugin.Description),
            ("origin", loaded.Origin),
            (
                "options",
                loaded.Plugin.Options.Select(option =>
                    JsonOutput.Map(
                        ("name", option.Name),
                        ("description", option.Description),
                        ("accepts", option.Accepts),
                        ("default", option.DefaultText)
                    )
                )
            )
        );
}
