namespace HotPot.Host.Inputs;

/// <summary>One view's files and the loader that reads them.</summary>
internal sealed class LandmarkFiles
{
    private const int FilesTried = 20;
    private const int LongestBlankFile = 64;
    private const int LongestQuote = 60;
    private static readonly string[] ImageEndings = [".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp"];

    private readonly string? encoding;
    private readonly string[] cameraNames;

    public LandmarkFiles(ViewSettings view, RunSettings settings, InputContext context, string? cameraName = null)
    {
        if (view.Paths.Count == 0 || view.Paths.Contains(""))
            throw (view.IsNamed ? KnownSettings.View : KnownSettings.Landmarks[view.Index]).Missing();
        Shown = view.Paths.Count == 1 ? view.Paths[0] : view.Paths[0] + " …";
        encoding = settings.Encoding;
        cameraNames = cameraName is null ? [view.Name] : [cameraName, view.Name];
        Notes = new(context.Warn) { NeedsConfidence = double.IsFinite(view.MinConfidence) };
        (var files, IsMany) = FileSet.Expand(view.Paths);
        (Paths, Loader) = ChooseFamily(files, view, context);
        Options = new PluginSettings(settings.Method.Assignments).For(Loader, view.Name);
    }

    public IReadOnlyList<string> Paths { get; }

    /// <summary>They come from a folder or a glob.</summary>
    public bool IsMany { get; }

    public LoadedPlugin Loader { get; }

    public OptionValues Options { get; }

    /// <summary>What the loader has said of them so far.</summary>
    public InputNotes Notes { get; }

    /// <summary>The path as the user gave it.</summary>
    public string Shown { get; }

    /// <summary>The parts of frames in one file. Whatever goes wrong comes with the file's name.</summary>
    public IEnumerable<LandmarkFrame> Read(int index, bool skim) =>
        Read(index, (loader, file) => skim ? loader.Skim(file, Options) : loader.Load(file, Options));

    /// <summary>Parts at other positions may lack their objects.</summary>
    public IEnumerable<LandmarkFrame> ReadSome(int index, Predicate<int> isWanted) =>
        Read(index, (loader, file) => loader.LoadSome(file, Options, isWanted));

    /// <summary>
    /// One of many files may lack landmarks without a reason. Where all do, the loader is asked for the first's.
    /// </summary>
    public void RefuseIfFirstIsUnread()
    {
        if (Paths.FirstOrDefault(path => !IsBlank(Open(path))) is not { } first)
            return;

        var alone = new InputFile(first, encoding) { CameraNames = cameraNames };
        Reading.Step([first], Loader, () => Loader.As<ILandmarkLoader>().Load(alone, Options).Count());
    }

    private IEnumerable<LandmarkFrame> Read(
        int index,
        Func<ILandmarkLoader, InputFile, IEnumerable<LandmarkFrame>> load
    )
    {
        var file = Open(Paths[index]);

        // A detector that writes a file a frame leaves it empty when it sees nothing.
        if (IsMany && IsBlank(file))
            return [new(null, [])];
        return Guarded([file.Path], () => load(Loader.As<ILandmarkLoader>(), file));
    }

    private static bool IsBlank(InputFile file) =>
        file.Length <= LongestBlankFile && file.Head == "" && !file.Start.ContainsAnyInRange((byte)'!', (byte)'~');

    // A folder also holds images, notes and metadata. The landmarks are the largest family of files that a loader
    // knows.
    private (List<string> Paths, LoadedPlugin Loader) ChooseFamily(
        List<string> files,
        ViewSettings view,
        InputContext context
    )
    {
        var named = view.Format is { } format ? context.Plugins.Named<ILandmarkLoader>(format) : null;
        var families = files.GroupBy(file => Path.GetExtension(file).ToLowerInvariant());
        foreach (var family in families.OrderByDescending(family => family.Count()))
        {
            var members = FileSet.FramesAmong([.. family]);
            var recognized = Recognize(members, context.Plugins);
            if (recognized is null && (named is null || ImageEndings.Contains(family.Key)))
                continue;
            if (family.Except(members).FirstOrDefault() is { } unnumbered)
                context.Warn(
                    $"{Shown}: files without a number in their name are left out, "
                        + $"such as {Path.GetFileName(unnumbered)}."
                );
            return (members, named ?? recognized!);
        }

        throw new InputException(
            WhyUnknown(files[0]),
            "A table needs a header such as frame,object,point,x,y. "
                + $"`hotpot plugins` lists the formats, and {KnownSettings.Format.For(view, "NAME")} names one.",
            Shown
        );
    }

    private LoadedPlugin? Recognize(List<string> paths, PluginCatalogue plugins)
    {
        var tried = paths.Select(Open).Where(file => file.Length > 0).Take(FilesTried);
        return plugins.Recognize<ILandmarkLoader>(tried);
    }

    private string WhyUnknown(string firstPath)
    {
        var first = Open(firstPath);
        if (first.Start is [0x1F, 0x8B, ..])
            return "it is packed with gzip, and must be unpacked first";

        string line = first.Head.Split('\n', '\r')[0];
        string start = line.Length > LongestQuote ? line[..LongestQuote] + "…" : line;
        string quote = start == "" ? "" : $"; {(IsMany ? Path.GetFileName(firstPath) : "line 1")} begins '{start}'";
        if (IsMany)
            return $"no file here holds landmarks in a known form{quote}";
        return first.Length == 0 ? "the file is empty" : $"its start is not that of any known landmark format{quote}";
    }

    private InputFile Open(string path) =>
        new(path, encoding)
        {
            IsOneOfMany = IsMany,
            CameraNames = cameraNames,
            Notes = Notes,
        };

    private IEnumerable<LandmarkFrame> Guarded(string[] place, Func<IEnumerable<LandmarkFrame>> load)
    {
        using var frames = Reading.Step(place, Loader, () => load().GetEnumerator());
        Func<bool> moveNext = frames.MoveNext;
        while (Reading.Step(place, Loader, moveNext))
            yield return frames.Current;
    }
}
