using HotPot.Host.Pipeline;
using HotPot.Host.Plugins;

namespace HotPot.Host.Inputs;

/// <summary>One side's files and the loader that reads them.</summary>
internal sealed class LandmarkFiles
{
    private readonly string? encoding;
    private readonly OptionValues options;

    public LandmarkFiles(string side, Settings settings, Workspace workspace)
    {
        string[] paths = settings.Required(side);
        Shown = paths.Length == 1 ? paths[0] : paths[0] + " …";
        encoding = settings["encoding"];
        (var files, IsMany) = FileSet.Expand(paths);
        var named = settings[side + "-format"] is { } format ? workspace.Plugins.Named<ILandmarkLoader>(format) : null;

        // A folder also holds images, notes and metadata. The landmarks are the largest family of files that a loader
        // knows.
        foreach (
            var family in files
                .GroupBy(file => Path.GetExtension(file).ToLowerInvariant())
                .OrderByDescending(family => family.Count())
        )
        {
            var members = family.ToList();
            if (members.Count(file => FrameNumbers.NumbersIn(Path.GetFileName(file)).Count > 0) * 2 > members.Count)
                members.RemoveAll(file => FrameNumbers.NumbersIn(Path.GetFileName(file)).Count == 0);
            var loader = members
                .Select(Open)
                .Where(file => file.Length > 0)
                .Take(20)
                .Select(workspace.Plugins.Recognize<ILandmarkLoader>)
                .FirstOrDefault(found => found is not null);
            if (
                loader is null
                && (named is null || family.Key is ".png" or ".jpg" or ".jpeg" or ".tif" or ".tiff" or ".bmp")
            )
                continue;
            Files = members;
            Loader = named ?? loader!;
            if (members.Count < family.Count())
                workspace.Warn(
                    $"{Shown}: files without a number in their name are left out, such as {Path.GetFileName(family.Except(members).First())}."
                );
            options = new PluginSettings(settings.All("set")).For(Loader, side);
            return;
        }

        throw new InputException(
            IsMany ? "no file here holds landmarks in a known form"
                : Open(files[0]).Length == 0 ? "the file is empty"
                : "its start is not that of any known landmark format",
            $"A table needs a header such as frame,object,point,x,y. `hotpot plugins` lists the formats, and --{side}-format names one.",
            Shown
        );
    }

    public IReadOnlyList<string> Files { get; }

    public bool IsMany { get; }

    public LoadedPlugin Loader { get; }

    /// <summary>The path as the user gave it.</summary>
    public string Shown { get; }

    /// <summary>The parts of frames in one file. Whatever goes wrong comes with the file's name.</summary>
    public IEnumerable<LandmarkFrame> Read(int index, bool skim)
    {
        var file = Open(Files[index]);
        var loader = (ILandmarkLoader)Loader.Plugin;

        // A detector that writes a file a frame leaves it empty when it sees nothing.
        if (
            IsMany
            && (
                file.Length == 0
                || (file.Length <= 64 && file.Head == "" && !file.Start.ContainsAnyInRange((byte)'!', (byte)'~'))
            )
        )
            return [new(null, [])];
        return Guarded(file.Path, () => skim ? loader.Skim(file, options) : loader.Load(file, options));
    }

    private InputFile Open(string path) => new(path, encoding) { IsOneOfMany = IsMany };

    private IEnumerable<LandmarkFrame> Guarded(string path, Func<IEnumerable<LandmarkFrame>> load)
    {
        using var frames = Reading.Step([path], Loader, () => load().GetEnumerator());
        for (Func<bool> next = frames.MoveNext; Reading.Step([path], Loader, next); )
            yield return frames.Current;
    }
}
