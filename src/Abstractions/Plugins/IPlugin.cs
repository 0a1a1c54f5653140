namespace HotPot;

/// <summary>
/// A cost, solver, loader or exporter. The host makes one instance of each public plugin class with its parameterless
/// constructor and calls it from several threads at once, so a plugin keeps no state between calls.
/// </summary>
public interface IPlugin
{
    /// <summary>What users type: lower case, with hyphens.</summary>
    string Name { get; }

    /// <summary>One line for <c>hotpot plugins</c>.</summary>
    string Description { get; }

    /// <summary>Help, validation, <c>--set</c>, scripts and the browser all follow this declaration.</summary>
    IReadOnlyList<PluginOption> Options => [];
}
