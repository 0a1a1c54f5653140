using HotPot.Host.Output;

namespace HotPot.Host.Commands;

/// <summary>Shares out the --set of `match` between the run and the exporters of its --out.</summary>
internal static class OutputOptions
{
    /// <summary>An option is an exporter's only if no plugin of the run could take it.</summary>
    public static (SettingTexts Run, string[] Exporters) Split(
        SettingTexts settings,
        IEnumerable<string> outputs,
        PluginCatalogue plugins
    )
    {
        string[] all = settings.All(KnownSettings.Set);
        string[] exported = [.. outputs.SelectMany(path => For(path, all, plugins)).Distinct()];
        if (exported.Length == 0)
            return (settings, []);
        var method = new MethodSettings(settings);
        LoadedPlugin[] ofRun =
        [
            plugins.Named<ICost>(method.Cost),
            plugins.Named<ISolver>(method.Solver),
            .. plugins.OfKind<ILoader>(),
        ];
        exported = Array.FindAll(exported, text => !ofRun.Any(new PluginSettings([text]).Reaches));
        return (settings.With(KnownSettings.Set, Array.FindAll(all, text => !exported.Contains(text))), exported);
    }

    /// <summary>Those that a file's exporter takes.</summary>
    public static string[] For(string path, IEnumerable<string> assignments, PluginCatalogue plugins)
    {
        var exporter = new OutputFile(path).Exporter<IExporter>(null, plugins);
        return [.. assignments.Where(text => new PluginSettings([text]).Reaches(exporter))];
    }
}
