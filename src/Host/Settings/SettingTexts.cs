namespace HotPot.Host.Settings;

/// <summary>
/// Settings as the user wrote them and as they are stored. <see cref="RunSettings"/> has their values.
/// </summary>
internal sealed record SettingTexts(IReadOnlyList<(string Name, string Value)> Entries)
{
    public static SettingTexts None { get; } = new([]);

    /// <summary>The last text given, or null.</summary>
    public string? this[Setting setting] => Entries.LastOrDefault(entry => entry.Name == setting.Name).Value;

    public bool Has(Setting setting) => this[setting] is not null;

    public string[] All(Setting setting) =>
        [.. Entries.Where(entry => entry.Name == setting.Name).Select(entry => entry.Value)];

    /// <summary>The last text for that view, else the last for all views, with {camera} filled in.</summary>
    public string? ForView(Setting setting, string view)
    {
        var parts = Array.ConvertAll(All(setting), Split);
        string? text = parts.LastOrDefault(own => own.Name == view).Value
            ?? parts.LastOrDefault(own => own.Name is null).Value;
        return text?.Replace(ViewNames.Placeholder, view);
    }

    /// <summary>The files, folders and globs of all inputs, with the setting that gives each.</summary>
    public IEnumerable<(Setting Setting, string Path)> InputPaths()
    {
        static string PathIn(string text, Setting setting) =>
            setting.IsNamed ? Split(text).Value.Replace(ViewNames.Placeholder, "*") : text;
        return KnownSettings.All.SelectMany(
            setting => All(setting).Where(setting.IsPathIn),
            (setting, text) => (setting, PathIn(text, setting))
        );
    }

    /// <summary>NAME=VALUE, or a value for all views. A pattern of paths is for all, whatever it holds.</summary>
    public static (string? Name, string Value) Split(string text) =>
        text.Split('=', 2) is [var name, var value]
        && !(ViewNames.IsPattern(text) && name.AsSpan().ContainsAny('/', '\\'))
            ? (name, value)
            : (null, text);

    /// <summary>With the setting's texts replaced. Nulls are left out.</summary>
    public SettingTexts With(Setting setting, params string?[] values)
    {
        var added = values.OfType<string>().Select(value => (setting.Name, value));
        return new([.. Without(setting).Entries, .. added]);
    }

    public SettingTexts Without(Setting setting) => new([.. Entries.Where(entry => entry.Name != setting.Name)]);

    /// <summary>
    /// With changes written NAME=VALUE, or NAME for a switch. A name that is no setting is a plugin's option, and
    /// NAME= removes one.
    /// </summary>
    public SettingTexts Changed(IEnumerable<string> assignments)
    {
        var changed = this;
        var split = assignments.Select(text => text.TrimStart('-').Split('=', 2, StringSplitOptions.TrimEntries));
        foreach (var group in split.GroupBy(parts => parts[0], parts => parts.ElementAtOrDefault(1) ?? "true"))
            changed = changed.WithNamed(group.Key, [.. group.Where(value => value != "")]);
        return changed;
    }

    /// <summary>As stored: in the order of their declaration, and usable from any folder.</summary>
    public SettingTexts Portable()
    {
        List<(string, string)> entries = [];
        foreach (var setting in KnownSettings.All)
        {
            foreach (string value in All(setting))
                entries.Add((setting.Name, setting.IsPathIn(value) ? InFull(value, setting) : value));
        }

        return new(entries);
    }

    /// <summary>The texts of a repeated setting are joined by spaces.</summary>
    public Dictionary<string, string> ByName()
    {
        var groups = Entries.GroupBy(entry => entry.Name, entry => entry.Value);
        return groups.ToDictionary(group => group.Key, group => string.Join(' ', group));
    }

    private static string InFull(string text, Setting setting) =>
        setting.IsNamed && Split(text) is ({ } name, var path)
            ? $"{name}={Path.GetFullPath(path)}"
            : Path.GetFullPath(text);

    private SettingTexts WithNamed(string name, string[] values)
    {
        if (KnownSettings.Named(name) is { } setting)
            return With(setting, setting.Repeats ? values : [.. values.TakeLast(1)]);
        var others = All(KnownSettings.Set).Where(old => !old.StartsWith(name + "=", StringComparison.Ordinal));
        return With(KnownSettings.Set, [.. others, .. values.Select(value => $"{name}={value}")]);
    }
}
