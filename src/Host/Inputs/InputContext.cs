namespace HotPot.Host.Inputs;

/// <summary>What reading needs beside the settings.</summary>
internal sealed record InputContext(PluginCatalogue Plugins, Action<string> Warn, CancellationToken Cancel);
