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

    /// <summary>
    /// Without a calibration, the cameras are those that --view-size names, or else whatever the pattern fits.
    /// </summary>
    public static RunSettings ExpandByFiles(RunSettings settings)
    {
        string[] given = settings.Texts.All(KnownSettings.View);
        if (Array.Find(given, ViewNames.IsPattern) is not { } pattern)
            return settings;
        var sized = settings.Texts.All(KnownSettings.Size.Named).Select(text => SettingTexts.Split(text).Name).ToList();
        string[] own = Array.FindAll(given, text => !ViewNames.IsPattern(text));
        var fitting = sized.Count > 0 && !sized.Contains(null) ? sized.OfType<string>() : NamesFitting(pattern);
        string[] names = [.. fitting.Except(own.Select(text => SettingTexts.Split(text).Name ?? ""))];
        if (own.Length + names.Length < 2)
            throw new InputException(
                "it fits fewer than two files or folders",
                $"Check the path, or give each camera with {KnownSettings.View} NAME=PATH.",
                pattern
            );
        return new(
            settings.Texts.With(
                KnownSettings.View,
                [.. own, .. names.Select(name => $"{name}={pattern.Replace(ViewNames.Placeholder, name)}")]
            )
        );
    }

    // The placeholder stands for a part of one file's or folder's name.
    private static IEnumerable<string> NamesFitting(string pattern)
    {
        string[] parts = pattern.Split(ViewNames.Placeholder, 2);
        string before = Path.GetFileName(parts[0]);
        string after = parts[1].Split('/', Path.DirectorySeparatorChar)[0];
        string folder = Path.GetFullPath(parts[0][..^before.Length] + ".");
        var entries = Directory.Exists(folder)
            ? Directory.EnumerateFileSystemEntries(folder).Select(Path.GetFileName).OfType<string>()
            : [];
        bool Fits(string entry) =>
            entry.Length > before.Length + after.Length
            && entry.StartsWith(before, StringComparison.Ordinal)
            && entry.EndsWith(after, StringComparison.Ordinal);

        var names = entries.Where(Fits).Select(entry => entry[before.Length..^after.Length]);
        return names
            .Where(name => Exists(pattern.Replace(ViewNames.Placeholder, name)))
            .Order(FrameNumbers.NaturalOrder);
    }

    private static bool Exists(string path) => Path.Exists(path) || FileSet.Glob(path).Count > 0;
}
