namespace HotPot.Host.Settings;

/// <summary>How frames are matched. The options of plugins stay text here, for their plugins to check.</summary>
internal sealed class MethodSettings(SettingTexts given)
{
    public string Cost { get; } = KnownSettings.Cost.Read(given);

    public string Solver { get; } = KnownSettings.Solver.Read(given);

    public int Threads { get; } = KnownSettings.Threads.Read(given);

    /// <summary>What --set may address one view's loader by; null while a pattern leaves that open.</summary>
    public IReadOnlyList<string>? Views { get; } = ViewNames.HasPattern(given) ? null : ViewNames.Of(given);

    /// <summary>The NAME=VALUE texts of --set.</summary>
    public IReadOnlyList<string> Assignments { get; } = given.All(KnownSettings.Set);

    /// <summary>The plugin options that were given under a name of their own, such as --depth.</summary>
    public IReadOnlyList<(Setting Setting, string Value)> Shorthands { get; } =
    [.. KnownSettings.PluginShorthands.Where(given.Has).Select(setting => (setting, given[setting]!))];
}
