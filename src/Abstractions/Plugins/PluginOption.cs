using System.Globalization;

namespace HotPot;

/// <summary>A closed range of numbers, written MIN:MAX.</summary>
public readonly record struct Interval(double Min, double Max)
{
    public override string ToString() => FormattableString.Invariant($"{Min}:{Max}");
}

/// <summary>An option of a plugin: its name, type, default and range.</summary>
public abstract class PluginOption
{
    private protected PluginOption(string name, string description, string accepts)
    {
        Name = name;
        Description = description;
        Accepts = accepts;
    }

    public string Name { get; }

    public string Description { get; }

    /// <summary>The type and range in words.</summary>
    public string Accepts { get; }

    /// <summary>The default as a user would type it; null if the option is unset by default.</summary>
    public abstract string? DefaultText { get; }

    /// <summary>A number in [min, max].</summary>
    public static PluginOption<double> Number(
        string name,
        string description,
        double fallback,
        double min = double.NegativeInfinity,
        double max = double.PositiveInfinity
    ) => new(name, description, "number" + Limits(min, max), fallback, text => ToNumber(text, min, max));

    /// <summary>A number in [min, max] that is null unless given.</summary>
    public static PluginOption<double?> OptionalNumber(
        string name,
        string description,
        double min = double.NegativeInfinity,
        double max = double.PositiveInfinity
    ) => new(name, description, "number" + Limits(min, max), null, text => ToNumber(text, min, max));

    /// <summary>A whole number in [min, max].</summary>
    public static PluginOption<int> Whole(
        string name,
        string description,
        int fallback,
        int min = 0,
        int max = int.MaxValue
    ) =>
        new(
            name,
            description,
            "whole number" + Limits(min, max == int.MaxValue ? double.PositiveInfinity : max),
            fallback,
            text => ToNumber(text, min, max) is { } value && double.IsInteger(value) ? (int)value : null
        );

    public static PluginOption<bool> Flag(string name, string description, bool fallback = false) =>
        new(name, description, "true or false", fallback, text => text.ToLowerInvariant() switch
            {
                "true" or "yes" or "on" or "1" => true,
                "false" or "no" or "off" or "0" => false,
                _ => null,
            });

    /// <summary>One of a few words; the first is the default.</summary>
    public static PluginOption<string> Choice(string name, string description, params string[] choices) =>
        new(name, description, string.Join(" | ", choices), choices[0], text =>
            Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
        );

    /// <summary>Any text; null unless given.</summary>
    public static PluginOption<string?> Text(string name, string description) =>
        new(name, description, "text", null, text => text);

    /// <summary>MIN:MAX; null unless given.</summary>
    public static PluginOption<Interval?> Range(
        string name,
        string description,
        double min = double.NegativeInfinity
    ) =>
        new(name, description, "MIN:MAX" + Limits(min, double.PositiveInfinity), null, text =>
            text.Split(':') is [var from, var to]
            && ToNumber(from, min, double.MaxValue) is { } low
            && ToNumber(to, low, double.PositiveInfinity) is { } high
                ? new Interval(low, high)
                : null
        );

    /// <summary>Null if the text is not a value of this option.</summary>
    internal abstract object? Parse(string text);

    private static double? ToNumber(string text, double min, double max) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && value >= min
        && value <= max
            ? value
            : null;

    private static string Limits(double min, double max) =>
        (double.IsFinite(min) ? $" from {min}" : "") + (double.IsFinite(max) ? $" up to {max}" : "");
}

/// <summary>
/// An option whose values have type <typeparamref name="T"/>. Read it with <see cref="OptionValues.Get"/>.
/// </summary>
public sealed class PluginOption<T> : PluginOption
{
    private readonly Func<string, object?> parse;

    internal PluginOption(string name, string description, string accepts, T fallback, Func<string, object?> parse)
        : base(name, description, accepts)
    {
        Default = fallback;
        this.parse = parse;
    }

    public T Default { get; }

    public override string? DefaultText => Default is bool flag ? (flag ? "true" : "false") : Default?.ToString();

    internal override object? Parse(string text) => parse(text.Trim());
}
