using System.Collections.Concurrent;

namespace HotPot.Host.Inputs;

/// <summary>
/// One camera's images, numbered as its landmarks would be: by the numbers in their files' names, else by position from
/// 0. Several threads may read at once.
/// </summary>
internal sealed class ImageFiles : IDisposable
{
    private readonly OptionValues options;
    private readonly InputNotes notes;
    private readonly Dictionary<long, (string Path, int Index)> places = [];

    // Files of several images stay open, since opening one may walk all its pages.
    private readonly ConcurrentBag<(string Path, IImageSeries Series)> idle = [];

    private ImageFiles(
        List<string> paths,
        LoadedPlugin loader,
        OptionValues options,
        long[] expected,
        Action<string> warn
    )
    {
        notes = new(warn);
        Loader = loader;
        this.options = options;
        Paths = paths;
        bool isFileEach = CountIn(paths[0]) == 1;
        long[]? numbers = isFileEach ? NumbersOf(paths, expected, warn) : null;
        foreach (var (file, path) in paths.Index())
        {
            int count = isFileEach ? 1 : CountIn(path);
            for (int index = 0; index < count; index++)
                places[numbers?[file] ?? places.Count] = (path, index);
        }

        if (places.Count == 0)
            throw new InputException("there are no images in it", "Export the recording again.", paths[0]);
        First = places.Keys.Min();
        Last = places.Keys.Max();
    }

    public IReadOnlyList<string> Paths { get; }

    public LoadedPlugin Loader { get; }

    /// <summary>So many are dropped at the bottom of each image.</summary>
    public int TelemetryRows { get; set; }

    public long First { get; }

    public long Last { get; }

    public int Count => places.Count;

    /// <summary>
    /// A folder also holds previews and notes. The images are its largest family of files that can be read.
    /// </summary>
    /// <param name="assignments">The loader's options as NAME=VALUE.</param>
    /// <param name="expected">The numbers of some images that will be asked for.</param>
    public static ImageFiles Open(
        IReadOnlyList<string> given,
        IReadOnlyList<string> assignments,
        InputContext context,
        params long[] expected
    )
    {
        var files = FileSet.Expand(given).Files;
        InputException? firstRefusal = null;
        var families = files.GroupBy(file => Path.GetExtension(file).ToLowerInvariant());
        foreach (var family in families.OrderByDescending(Weight))
        {
            var members = FileSet.FramesAmong([.. family]);
            try
            {
                if (OpenFamily(members, assignments, context, expected) is { } images)
                    return images;
            }
            catch (InputException refusal)
            {
                firstRefusal ??= refusal;
            }
        }

        throw firstRefusal
            ?? new InputException(
                "no image here is of a known format",
                "Give FLIR's files, 16-bit PNG, 16-bit or float TIFF, CSV matrices or .npy; see `hotpot plugins`.",
                given[0]
            );
    }

    /// <summary>Null for a file that holds no temperatures, such as an ordinary picture.</summary>
    public static ScalarImage? FirstOf(string path, InputContext context)
    {
        try
        {
            // As an underlay, a radiometric JPEG is the picture that it shows.
            var file = new InputFile(path);
            if (file.Start is [0xFF, 0xD8, ..] && context.Plugins.Recognize<IImageLoader>(file)?.Name == "flir")
                return null;
            using var images = Open([path], [], context);
            return images.Read(images.First);
        }
        catch (InputException)
        {
            return null;
        }
    }

    public bool Has(long number) => places.ContainsKey(number);

    public string PlaceOf(long number) =>
        places[number] is (var path, > 0 and var index) ? $"{path}, image {index}" : places[number].Path;

    public ScalarImage Read(long number) => Read(number, new(0, int.MaxValue));

    /// <param name="rows">The others may hold anything.</param>
    public ScalarImage Read(long number, IndexRange rows)
    {
        var (path, index) = places[number];
        var series = TakeIdle(path) ?? OpenSeries(path);
        try
        {
            var image = Reading.Step([path], Loader, () => series.Read(index, rows))
                ?? throw Loader.Fault("it gave no image");
            if (TelemetryRows < 0 || TelemetryRows >= image.Size.Height)
                throw new InputException(
                    $"it is {image.Size}, so {TelemetryRows} rows cannot be dropped",
                    "Give --telemetry-rows fewer than it has.",
                    path
                );
            return TelemetryRows == 0 ? image : image.TopRows(image.Size.Height - TelemetryRows);
        }
        finally
        {
            if (series.Count > 1)
                idle.Add((path, series));
            else
                series.Dispose();
        }
    }

    public void Dispose()
    {
        while (idle.TryTake(out var open))
            open.Series.Dispose();
    }

    // A camera may save two JPEGs for each shot. What was exported from them is what the user means.
    private static double Weight(IGrouping<string, string> family) =>
        family.Key is ".jpg" or ".jpeg" ? (family.Count() - 1) / 2.0 : family.Count();

    private static ImageFiles? OpenFamily(
        List<string> paths,
        IReadOnlyList<string> assignments,
        InputContext context,
        long[] expected
    )
    {
        if (context.Plugins.Recognize<IImageLoader>(new InputFile(paths[0])) is not { } loader)
            return null;
        var images = new ImageFiles(paths, loader, new PluginSettings(assignments).For(loader), expected, context.Warn);
        images.Read(images.First);
        return images;
    }

    private static long[]? NumbersOf(List<string> paths, long[] expected, Action<string> warn)
    {
        // Landmark files that are named by the same times have the same numbers.
        long[]? numbers = FrameNumbers.OfFiles(paths);
        bool isRising = numbers is not null && numbers.Order().SequenceEqual(numbers);
        bool fitsFrames = isRising && expected.Length > 0 && expected.All(numbers!.Contains);
        if (!fitsFrames && paths.TrueForAll(FrameNumbers.HasTimeOfDay))
        {
            long[]? counted = FrameNumbers.BesideTimeOfDay(paths);
            if (counted is null && paths.Count > 1)
                warn(
                    $"{Path.GetDirectoryName(paths[0])}: the images are named by their time, "
                        + "so they are numbered from 0 in that order."
                );
            return counted;
        }

        if (numbers is null && FrameNumbers.LastInName(paths[0]) is not null)
            throw new InputException(
                "no number in the file names tells the images apart",
                "Choose one camera's images with a glob in quotes, as in 'folder/thermal_*.png'.",
                Path.GetDirectoryName(paths[0])
            );
        return numbers;
    }

    private IImageSeries? TakeIdle(string path)
    {
        while (idle.TryTake(out var open))
        {
            if (open.Path == path)
                return open.Series;
            open.Series.Dispose();
        }

        return null;
    }

    private IImageSeries OpenSeries(string path) =>
        Reading.Step([path], Loader, () => Loader.As<IImageLoader>().Open(new(path) { Notes = notes }, options));

    private int CountIn(string path)
    {
        using var series = OpenSeries(path);
        return series.Count;
    }
}
