namespace HotPot.Host.Settings;

/// <summary>A setting of a run, as <see cref="KnownSettings"/> declares it.</summary>
/// <param name="placeholder">What the value is called in help; null for a switch.</param>
internal abstract class Setting(string name, string? placeholder, string help)
{
    public string Name => name;

    public string? Placeholder => placeholder;

    public string Help => help;

    public bool IsPath { get; init; }

    /// <summary>Its value is a path if there is such a file, and otherwise a name.</summary>
    public bool MayBePath { get; init; }

    public bool Repeats { get; init; }

    /// <summary>Its texts may begin with a view's name and "=".</summary>
    public bool IsNamed { get; init; }

    public InputException Missing() => new($"--{Name} is missing", $"Add --{Name} {Placeholder}.");

    public bool IsPathIn(string text) => IsPath || (MayBePath && File.Exists(SettingTexts.Split(text).Value));

    public override string ToString() => $"--{Name}";
}

/// <summary>A setting with the type of its value.</summary>
/// <param name="parse">One of <see cref="Parsers"/>.</param>
internal sealed class Setting<T>(string name, string? placeholder, string help, Func<string, T> parse, T fallback)
    : Setting(name, placeholder, help)
{
    /// <summary>The last value given, or the default.</summary>
    public T Read(SettingTexts given) => Parse(given[this], this);

    /// <param name="source">The setting that the text was given for.</param>
    public T Parse(string? text, Setting source)
    {
        if (text is null)
            return fallback;
        try
        {
            return parse(text);
        }
        catch (FormatException wanted)
        {
            throw new InputException($"'{text}' is not a value for {source}", $"Give {wanted.Message}.");
        }
    }
}
