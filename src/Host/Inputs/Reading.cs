namespace HotPot.Host.Inputs;

internal static class Reading
{
    public static string PlaceOf(string[] paths) => string.Join(" + ", paths);

    /// <summary>Runs a step of a loader, and names the file in its errors.</summary>
    public static T Step<T>(string[] paths, LoadedPlugin loader, Func<T> step)
    {
        try
        {
            return loader.Call(step);
        }
        catch (InputException error) when (!NamesOneOf(error, paths))
        {
            throw error.In(PlaceOf(paths));
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new InputException(
                $"it cannot be read ({error.Message.TrimEnd('.')})",
                "If it is cut off or damaged, copy or write it again.",
                PlaceOf(paths)
            );
        }
        catch (PluginException error)
        {
            throw new PluginException($"{PlaceOf(paths)}: {error.Message}", error.InnerException);
        }
    }

    private static bool NamesOneOf(InputException error, string[] paths) =>
        Array.Exists(paths, path => error.Message.StartsWith(path, StringComparison.Ordinal));
}
