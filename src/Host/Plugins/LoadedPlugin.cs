namespace HotPot.Host.Plugins;

/// <summary>A plugin with where it came from.</summary>
internal sealed record LoadedPlugin(IPlugin Plugin, string Name, string Version, string Origin, bool IsBuiltIn = false)
{
    public string Kind => KindOf(Plugin.GetType());

    public static string KindOf(Type type) =>
        type.IsAssignableTo(typeof(ICost)) ? "cost"
        : type.IsAssignableTo(typeof(ISolver)) ? "solver"
        : type.IsAssignableTo(typeof(ICalibrationLoader)) ? "calibration loader"
        : type.IsAssignableTo(typeof(ILandmarkLoader)) ? "landmark loader"
        : type.IsAssignableTo(typeof(IExporter)) ? "exporter"
        : "plugin";

    /// <summary>Runs the plugin's code, and puts its name on whatever goes wrong there.</summary>
    public T Call<T>(Func<T> body)
    {
        try
        {
            return body();
        }
        catch (Exception error) when (IsFault(error))
        {
            throw Fault(error);
        }
    }

    public static bool IsFault(Exception error) =>
        error
            is not (
                InputException
                or PluginException
                or OperationCanceledException
                or IOException
                or InvalidDataException
            );

    public PluginException Fault(Exception error) =>
        new($"the {Kind} '{Name}' failed: {error.Message.TrimEnd('.')} ({error.GetType().Name})", error);

    public PluginException Fault(string problem) => new($"the {Kind} '{Name}' failed: {problem}", null);
}

/// <summary>A plugin threw, or broke its contract.</summary>
internal sealed class PluginException(string message, Exception? inner) : Exception(message, inner);
