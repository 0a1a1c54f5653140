namespace HotPot.Host.Plugins;

/// <summary>A plugin with where it came from.</summary>
internal sealed record LoadedPlugin(IPlugin Plugin, string Name, string Version, string Origin, bool IsBuiltIn = false)
{
    /// <summary>In the order in which they are listed. A plugin with several interfaces is of the first kind.</summary>
    public static IReadOnlyList<(Type Interface, string Name)> Kinds { get; } =
    [
        (typeof(ICost), "cost"),
        (typeof(ISolver), "solver"),
        (typeof(ICalibrationLoader), "calibration loader"),
        (typeof(ILandmarkLoader), "landmark loader"),
        (typeof(IExporter), "exporter"),
        (typeof(IImageLoader), "image loader"),
        (typeof(IMeasurementExporter), "measurement exporter"),
        (typeof(ISkeletonLoader), "skeleton loader"),
        (typeof(ICalibrationExporter), "calibration exporter"),
    ];

    public string Kind => KindOf(Plugin.GetType());

    /// <summary>The file endings that choose it, if it is an exporter.</summary>
    public IReadOnlyList<string> Endings =>
        (Plugin as IExporter)?.Extensions
        ?? (Plugin as IMeasurementExporter)?.Extensions
        ?? (Plugin as ICalibrationExporter)?.Extensions
        ?? [];

    public static string KindOf(Type type) =>
        Kinds.FirstOrDefault(kind => type.IsAssignableTo(kind.Interface)).Name ?? "plugin";

    /// <summary>Whether an error is the plugin's own fault, rather than the input's, the system's or a stop.</summary>
    public static bool IsFault(Exception error) =>
        error
            is not (
                InputException
                or PluginException
                or OperationCanceledException
                or IOException
                or InvalidDataException
            );

    public T As<T>()
        where T : IPlugin => (T)Plugin;

    public bool Declares(string option) =>
        Plugin.Options.Any(own => own.Name.Equals(option, StringComparison.OrdinalIgnoreCase));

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

    /// <inheritdoc cref="Call{T}"/>
    public void Call(Action body) =>
        Call(() =>
        {
            body();
            return true;
        });

    public PluginException Fault(Exception error) =>
        new($"the {Kind} '{Name}' failed: {error.Message.TrimEnd('.')} ({error.GetType().Name})", error);

    public PluginException Fault(string problem) => new($"the {Kind} '{Name}' failed: {problem}", null);
}

/// <summary>A plugin threw, or broke its contract.</summary>
internal sealed class PluginException(string message, Exception? inner) : Exception(message, inner);
