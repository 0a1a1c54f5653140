namespace HotPot.Host.Inputs;

/// <summary>Binds a path with {camera} in it to each camera of the calibration, by name.</summary>
internal static class ViewPatterns
{
    /// <summary>A camera that is named by a --view of its own keeps that.</summary>
    public static RunSettings Expand(RunSettings settings, IReadOnlyList<Camera> cameras, Action<string> warn)
    {
        string[] given = settings.Texts.All(KnownSettings.View);
        if (!ViewNames.HasPattern(settings.Texts))
            return settings;
        string[] patterns = Array.FindAll(given, ViewNames.IsPattern);
        List<string> views = [.. given.Except(patterns)];
        List<string> absent = [];
        var alreadyNamed = views.ConvertAll(text => SettingTexts.Split(text).Name!);
        foreach (string name in cameras.Select(camera => camera.Name).Except(alreadyNamed))
        {
            var paths = patterns.Select(pattern => pattern.Replace(ViewNames.Placeholder, name));
            if (paths.FirstOrDefault(Exists) is { } path)
                views.Add($"{name}={path}");
            else
                absent.Add(name);
        }

        string problem =
            $"there is nothing for the calibration's {(absent.Count == 1 ? "camera" : "cameras")} "
            + $"{string.Join(", ", absent)}";
        if (views.Count < 2)
            throw new InputException(
                problem,
                $"Name the files after the cameras, or give each with {KnownSettings.View} NAME=PATH.",
                patterns[0]
            );
        if (absent.Count > 0)
            warn($"{patterns[0]}: {problem}. The other {views.Count} are used.");
        return new(settings.Texts.With(KnownSettings.View, [.. views]));
    }

    private static bool Exists(string path) => Path.Exists(path) || FileSet.Glob(path).Count > 0;
}
