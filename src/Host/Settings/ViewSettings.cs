namespace HotPot.Host.Settings;

internal enum CoordinateUnits
{
    Pixels,
    Fractions,

    /// <summary>From −1 to 1 across the image.</summary>
    Centred,
}

/// <summary>One camera's landmarks, and how they lie in its image and in time. Null is "not given".</summary>
internal sealed class ViewSettings(SettingTexts given, int index, string name)
{
    /// <summary>The views of a run without --view.</summary>
    public static IReadOnlyList<string> Sides { get; } = ["left", "right"];

    public int Index { get; } = index;

    public string Name { get; } = name;

    /// <summary>It is one of --view.</summary>
    public bool IsNamed { get; } = given.Has(KnownSettings.View);

    public IReadOnlyList<string> Paths { get; } =
        given.ForView(KnownSettings.View, name) is { } path ? [path] : given.All(KnownSettings.Landmarks[index]);

    public string? Format { get; } = KnownSettings.Format.Read(given, index, name);

    public ImageSize? Size { get; } = KnownSettings.Size.Read(given, index, name);

    public CoordinateUnits? Units { get; } = KnownSettings.Units.Read(given, index, name);

    public (double X, double Y) Scale { get; } = KnownSettings.Scale.Read(given, index, name);

    public (double X, double Y) Shift { get; } = KnownSettings.Shift.Read(given, index, name);

    /// <summary>In degrees, clockwise.</summary>
    public int Turn { get; } = KnownSettings.Rotate.Read(given, index, name);

    public bool IsMirrored { get; } = KnownSettings.Mirror.Read(given, index, name);

    public bool IsFisheye { get; } = IsAmong(FisheyeViews(given), index, name);

    public double MinConfidence { get; } = KnownSettings.MinConfidence.Read(given);

    public double? FrameRate { get; } = KnownSettings.FrameRate.Read(given, index, name);

    public string? TimesPath { get; } = KnownSettings.Times.Read(given, index, name);

    private static bool IsAmong(string[] views, int index, string name)
    {
        string?[] meaningThis = ["both", "all", name, Sides.ElementAtOrDefault(index)];
        return views.Intersect(meaningThis, StringComparer.OrdinalIgnoreCase).Any();
    }

    private static string[] FisheyeViews(SettingTexts given)
    {
        string[] named = KnownSettings.Fisheye.Read(given)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        var views = ViewNames.Of(given);
        string[] known = views.Count > 2 ? [.. views, "all"] : [.. views.Union(Sides), "both", "all"];
        string? unknown = named.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        if (unknown is not null && !ViewNames.HasPattern(given))
            throw new InputException(
                $"'{unknown}' is not a value for {KnownSettings.Fisheye}",
                $"Give {string.Join(" or ", known)}."
            );
        return named;
    }
}
