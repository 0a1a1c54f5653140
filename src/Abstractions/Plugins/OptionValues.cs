namespace HotPot;

/// <summary>The validated values that the user gave for one plugin's options.</summary>
public sealed class OptionValues
{
    private readonly Dictionary<string, GivenValue> values = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="InputException">The plugin has no such option, or the value does not fit it.</exception>
    public OptionValues(IPlugin plugin, IEnumerable<KeyValuePair<string, string>> given)
    {
        foreach (var (name, text) in given)
        {
            var option = plugin.Options.FirstOrDefault(option =>
                option.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
            )
                ?? throw new InputException(
                    $"'{plugin.Name}' has no option '{name}'",
                    "See its options with `hotpot plugins`."
                );
            object value = option.Parse(text)
                ?? throw new InputException(
                    $"'{text}' is not a value for the option '{option.Name}' of '{plugin.Name}'",
                    $"It takes: {option.Accepts}."
                );
            values[name] = new(value);
        }
    }

    private OptionValues() { }

    public static OptionValues Defaults { get; } = new();

    public T Get<T>(PluginOption<T> option)
    {
        if (values.GetValueOrDefault(option.Name) is not { } given)
            return option.Default;
        given.WasAsked = true;
        return (T)given.Value;
    }

    /// <summary>Whether the plugin has looked at the value that was given for an option.</summary>
    internal bool WasAsked(string name) => values.GetValueOrDefault(name) is { WasAsked: true };

    private sealed record GivenValue(object Value)
    {
        public bool WasAsked { get; set; }
    }
}
