namespace HotPot.Host.Pipeline;

/// <summary>The values of <see cref="Setting"/>s as the user wrote them, with readers that check them.</summary>
internal sealed record Settings(IReadOnlyList<(string Name, string Value)> Values)
{
    public const string DefaultCost = "ray";
    public const string DefaultSolver = "coherent";

    public static Settings None { get; } = new([]);

    public string? this[string name] => Values.LastOrDefault(entry => entry.Name == name).Value;

    public string[] All(string name) => [.. Values.Where(entry => entry.Name == name).Select(entry => entry.Value)];

    /// <summary>With the setting's values replaced; none removes it.</summary>
    public Settings With(string name, params string?[] values) =>
        new([.. Values.Where(entry => entry.Name != name), .. values.OfType<string>().Select(value => (name, value))]);

    /// <summary>
    /// With changes written NAME=VALUE, or NAME for a switch. A name that is no setting is a plugin's option; NAME=
    /// removes one.
    /// </summary>
    public Settings Changed(IEnumerable<string> assignments)
    {
        var changed = this;
        foreach (
            var group in assignments
                .Select(text => text.TrimStart('-').Split('=', 2, StringSplitOptions.TrimEntries))
                .GroupBy(parts => parts[0])
        )
        {
            string[] values =
            [
                .. group.Select(parts => parts.ElementAtOrDefault(1) ?? "true").Where(value => value != ""),
            ];
            changed = Setting.Named(group.Key) is { } setting
                ? changed.With(group.Key, setting.Repeats ? values : [.. values.TakeLast(1)])
                : changed.With(
                    "set",
                    [
                        .. changed.All("set").Where(old => !old.StartsWith(group.Key + "=", StringComparison.Ordinal)),
                        .. values.Select(value => $"{group.Key}={value}"),
                    ]
                );
        }

        return changed;
    }

    /// <summary>As stored: in the order of the list of settings, and usable from any folder.</summary>
    public Settings Portable() =>
        new([
            .. Setting.All.SelectMany(setting =>
                All(setting.Name).Select(value => (setting.Name, setting.IsPath ? Path.GetFullPath(value) : value))
            ),
        ]);

    public Dictionary<string, string> ToDictionary() =>
        Values
            .GroupBy(entry => entry.Name)
            .ToDictionary(group => group.Key, group => string.Join(" ", group.Select(entry => entry.Value)));

    public string[] Required(string name) =>
        All(name) is [_, ..] values && !values.Contains("")
            ? values
            : throw new InputException($"--{name} is missing", $"Add --{name} {Setting.Named(name)!.Placeholder}.");

    public bool Flag(string name) => Choice(name, "false", "true") == "true";

    public string? Choice(string name, params string[] choices) =>
        this[name]?.ToLowerInvariant() is var word && (word is null || choices.Contains(word))
            ? word
            : throw Bad(name, $"one of {string.Join(", ", choices)}");

    public double? Number(string name, double above = double.NegativeInfinity) =>
        this[name] is not { } text ? null
        : double.TryParse(text, System.Globalization.NumberStyles.Float, null, out double value)
        && double.IsFinite(value)
        && value > above
            ? value
        : throw Bad(name, double.IsFinite(above) ? $"a number above {above:0.#}" : "a number");

    /// <summary>X,Y, or one number for both.</summary>
    public (double X, double Y)? Pair(string name, double above = double.NegativeInfinity) =>
        this[name]?.Split(',').Select(part => With(name, part).Number(name, above)!.Value).ToArray() switch
        {
            null => null,
            [var both] => (both, both),
            [var x, var y] => (x, y),
            _ => throw Bad(name, "two numbers, as X,Y"),
        };

    public int? Whole(string name, int least = int.MinValue) =>
        this[name] is not { } text ? null
        : int.TryParse(text, out int value) && value >= least ? value
        : throw Bad(name, least > int.MinValue ? $"a whole number from {least}" : "a whole number");

    public ImageSize? Size(string name) =>
        this[name]?.Split('x', 'X', '×') switch
        {
            null => null,
            [var w, var h]
                when int.TryParse(w, out int width) && int.TryParse(h, out int height) && width > 0 && height > 0 =>
                new(width, height),
            _ => throw Bad(name, "a width and a height in pixels, as in 1920x1080"),
        };

    public (int Part, int Parts) Shard() =>
        this["shard"]?.Split('/') switch
        {
            null => (1, 1),
            [var k, var n]
                when int.TryParse(k, out int part) && int.TryParse(n, out int parts) && part >= 1 && part <= parts => (
                part,
                parts
            ),
            _ => throw Bad("shard", "K/N with K from 1 to N, as in 2/8"),
        };

    public InputException Bad(string name, string wanted) =>
        new($"'{this[name]}' is not a value for --{name}", $"Give {wanted}.");
}
