using static HotPot.Host.Settings.KnownSettings;

namespace HotPot.Host.Settings;

/// <summary>The views of a run: left and right, or those that --view names.</summary>
internal static class ViewNames
{
    public const string Placeholder = "{camera}";

    public static IReadOnlyList<string> Of(SettingTexts given)
    {
        if (!given.Has(View) || HasPattern(given))
            return ViewSettings.Sides;
        return [.. given.All(View).Select(text => SettingTexts.Split(text).Name ?? "")];
    }

    /// <summary>Until it is expanded, the calibration's names are not known.</summary>
    public static bool HasPattern(SettingTexts given) => given.All(View).Any(IsPattern);

    public static bool IsPattern(string text) => text.Contains(Placeholder, StringComparison.Ordinal);

    public static void Verify(SettingTexts given)
    {
        var names = Of(given);
        if (!given.Has(View))
        {
            if (
                KnownSettings.All.FirstOrDefault(setting =>
                    setting.IsNamed && setting != KnownSettings.Skeleton && given.Has(setting)
                ) is
                { } stray
            )
                throw new InputException($"{stray} goes with {View}", "Use its --left- or --right- twin.");
            return;
        }

        Refuse(
            given,
            [.. Landmarks.All, Cameras],
            $"does not go with {View}",
            $"Name each camera with {View} NAME=PATH."
        );
        if (HasPattern(given))
            return;
        if (names.Contains(""))
            throw new InputException(
                $"a {View} has no name",
                $"Write {View} NAME=PATH, or put {Placeholder} into the path."
            );
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new InputException(
                $"{View} names '{twice}' twice",
                "Give each camera once; its path may be a folder or a glob in quotes."
            );
        if (names.Count is < 2 or > CameraRig.MostCameras)
            throw new InputException(
                $"there are {names.Count} views",
                $"Give {View} for 2 to {CameraRig.MostCameras} cameras."
            );
        if (names.Count > 2)
            Refuse(
                given,
                [SwapSides, .. OfViews.SelectMany(own => own.Sides)],
                "is for two cameras",
                "Use the --view- options, such as --view-size NAME=WxH."
            );
        VerifyScopes(given, names, KnownSettings.All.Where(setting => setting.IsNamed));
    }

    private static void Refuse(SettingTexts given, Setting[] settings, string problem, string remedy)
    {
        if (Array.Find(settings, given.Has) is { } setting)
            throw new InputException($"{setting} {problem}", remedy);
    }

    public static void VerifyScopes(SettingTexts given, IReadOnlyList<string> names, IEnumerable<Setting> settings)
    {
        foreach (var setting in settings)
        {
            string? ScopeOf(string text) => setting == Mirror.Named ? text : SettingTexts.Split(text).Name;
            var scopes = given.All(setting).Select(ScopeOf);
            if (scopes.OfType<string>().Except(names).FirstOrDefault() is { } unknown)
                throw new InputException(
                    $"{setting} names '{unknown}', which is no view",
                    $"Choose among {string.Join(", ", names)}."
                );
        }
    }
}
