namespace HotPot.Host.Output;

/// <summary>The plugins with their options, as they declare them.</summary>
internal sealed class PluginListing(PluginCatalogue catalogue)
{
    public string ToText()
    {
        List<string> lines = [];
        foreach (var (_, kind) in LoadedPlugin.Kinds)
        {
            lines.Add($"{Text.Capitalized(kind)}s");
            lines.AddRange(catalogue.All.Where(plugin => plugin.Kind == kind).SelectMany(Describe));
            lines.Add("");
        }

        lines.Add($"Your own plugins go into {UserFolders.Plugins}, a folder each.");
        return string.Join('\n', lines.Select(Text.Plain));
    }

    public JsonMap ToJson() =>
        new()
        {
            ["plugins"] = catalogue.All.Select(ToJson),
            ["problems"] = catalogue.Problems,
            ["user_folder"] = UserFolders.Plugins,
        };

    private static IEnumerable<string> Describe(LoadedPlugin loaded)
    {
        string endings = loaded.Endings.Count > 0 ? $" ({string.Join(", ", loaded.Endings)})" : "";
        string origin = loaded.IsBuiltIn ? "" : $" [{loaded.Version}, {loaded.Origin}]";
        yield return $"  {loaded.Name, -19} {loaded.Plugin.Description}{endings}{origin}";
        foreach (var option in loaded.Plugin.Options)
        {
            string fallback = option.DefaultText is { } text ? $"; default {text}" : "";
            yield return $"      {option.Name, -15} {option.Description} [{option.Accepts}{fallback}]";
        }
    }

    private static JsonMap ToJson(LoadedPlugin loaded) =>
        new()
        {
            ["name"] = loaded.Name,
            ["kind"] = loaded.Kind,
            ["version"] = loaded.Version,
            ["description"] = loaded.Plugin.Description,
            ["origin"] = loaded.Origin,
            ["options"] = loaded.Plugin.Options.Select(ToJson),
        };

    private static JsonMap ToJson(PluginOption option) =>
        new()
        {
            ["name"] = option.Name,
            ["description"] = option.Description,
            ["accepts"] = option.Accepts,
            ["default"] = option.DefaultText,
        };
}
