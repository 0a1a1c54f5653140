using HotPot.Host.Plugins;

namespace HotPot.Host.Inputs;

internal static class Reading
{
    /// <summary>Runs a step of a loader, and names the file in its errors.</summary>
    public static T Step<T>(string[] paths, LoadedPlugin loader, Func<T> step)
    {
        try
        {
            return loader.Call(step);
        }
        catch (InputException error)
            when (!Array.Exists(paths, path => error.Message.StartsWith(path, StringComparison.Ordinal)))
        {
            throw error.In(string.Join(" + ", paths));
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new InputException(
                $"it cannot be read ({error.Message.TrimEnd('.')})",
                "If it is cut off or damaged, copy or write it again.",
                string.Join(" + ", paths)
            );
        }
        catch (PluginException error)
        {
            throw new PluginException($"{string.Join(" + ", paths)}: {error.Message}", error.InnerException);
        }
    }
}
