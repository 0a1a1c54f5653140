namespace HotPot.Host.Settings;

/// <summary>A setting that each view has for itself: --left-size and --right-size, or --view-size NAME=WxH.</summary>
internal sealed class PerView<T> : IPerView
{
    public PerView(Func<string, Setting<T>> declare)
    {
        All = [.. ViewSettings.Sides.Select(declare)];
        var like = All[0];
        string name = "view" + like.Name[ViewSettings.Sides[0].Length..];
        string placeholder = like.Placeholder is null ? "NAME" : $"[NAME=]{like.Placeholder}";
        string help = like.Placeholder is null ? $"{like} for a named view" : $"{like} for a named view, or for all";
        Named = new Setting<string?>(name, placeholder, help, text => text, fallback: null)
        {
            Repeats = true,
            IsNamed = true,
            IsPath = like.IsPath,
        };
    }

    /// <summary>For the left and the right view.</summary>
    public IReadOnlyList<Setting<T>> All { get; }

    public Setting Named { get; }

    IReadOnlyList<Setting> IPerView.Sides => All;

    public Setting<T> this[int view] => All[view];

    public T Read(SettingTexts given, int view, string name) =>
        All[0].Parse(TextOf(given, view, name), given.Has(Named) ? Named : All[Math.Min(view, 1)]);

    public string? TextOf(SettingTexts given, int view, string name)
    {
        if (All[0].Placeholder is null && given.All(Named).Contains(name))
            return "true";
        string? named = All[0].Placeholder is null ? null : given.ForView(Named, name);
        return (view < All.Count ? given[All[view]] : null) ?? named;
    }

    /// <summary>How a message tells the user to set it, with a placeholder for the value.</summary>
    public string For(ViewSettings view, string value) =>
        view.IsNamed ? $"{Named} {view.Name}={value}" : $"{All[view.Index]} {value}";
}

/// <summary>A <see cref="PerView{T}"/> of any type.</summary>
internal interface IPerView
{
    IReadOnlyList<Setting> Sides { get; }

    Setting Named { get; }

    /// <summary>Null if it is not given for that view.</summary>
    string? TextOf(SettingTexts given, int view, string name);
}
