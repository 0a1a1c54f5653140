namespace HotPot.Host.Plugins;

/// <summary>A plugin with the options that a run gives it.</summary>
/// <param name="View">The one whose landmarks it reads, if any.</param>
internal sealed record PluginUse(LoadedPlugin Plugin, OptionValues Options, string? View = null)
{
    /// <summary>
    /// A built-in loader looks at an option only where a file gives it a use. Any other plugin may still do so later.
    /// </summary>
    public bool Needs(string option) => Plugin is not { IsBuiltIn: true, Plugin: ILoader } || Options.WasAsked(option);
}
