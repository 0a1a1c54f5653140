using System.IO.Compression;
using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>Arrays of (points, c), (frames, points, c) or (frames, objects, points, c), with c from 2 to 4.</summary>
public sealed class NumpyLoader : ILandmarkLoader
{
    private static readonly PluginOption<string?> Key = PluginOption.Text(
        "key",
        "The array of an .npz that holds the landmarks"
    );

    public string Name => "numpy";

    public string Description => "MediaPipe or T-FAKE landmarks as NumPy .npy or .npz";

    public IReadOnlyList<PluginOption> Options =>
        [Key, LoaderOptions.Part, LoaderOptions.FirstAxis, LoaderOptions.Confidences];

    public double Recognize(InputFile file) => NumpyArray.IsNpy(file.Start) || NumpyArray.IsNpz(file.Start) ? 0.9 : 0;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        using var stream = file.OpenRead();
        using var archive = NumpyArray.IsNpz(file.Start) ? new ZipArchive(stream) : null;
        var frames = archive is null
            ? Frames(new(stream, file.Length), [], file, options)
            : FromArchive(NumpyArray.InArchive(archive), file, options);
        foreach (var frame in frames)
            yield return frame;

        // numpy.save may be called again and again on one open file.
        while (archive is null && IsAtAnotherArray(stream, file))
        {
            var array = new NumpyArray(stream, file.Length - stream.Position);
            if (array.Shape is [> 1, _, _] && options.Get(LoaderOptions.FirstAxis) == "auto")
                file.Warn(
                    "each of its arrays is read as several frames. If each is one, add --set first-axis=objects."
                );

            foreach (var frame in Frames(array, [], file, options))
                yield return frame;
        }
    }

    private static bool IsAtAnotherArray(Stream stream, InputFile file)
    {
        long position = stream.Position;
        var start = new byte[Math.Min(8, file.Length - position)];
        stream.ReadExactly(start);
        stream.Position = position;
        bool isRead = NumpyArray.IsNpy(start) && !file.IsOneOfMany;
        if (start.Length > 0 && !isRead)
            file.Warn("more data follows its array, and is not read. Save one array to each file.");
        return isRead;
    }

    private static IEnumerable<LandmarkFrame> FromArchive(
        List<(string Name, Func<NumpyArray> Open)> arrays,
        InputFile file,
        OptionValues options
    )
    {
        string all = string.Join(", ", arrays.Take(12).Select(array => array.Name));
        bool IsAskedFor(string name) => LandmarkKeys.IsUsual(name) && options.Wants(name);
        var found = arrays.FindAll(array =>
            options.Get(Key) is { } key ? array.Name == key : IsAskedFor(Names.Normalize(array.Name))
        );
        if (found.Count == 0 && options.Get(Key) is null)
            found = arrays.FindAll(array =>
                MayNameLandmarks(array.Name) && array.Open().Shape is [_, .., >= 2 and <= 4] or [0]
            );
        if (found is [var (chosen, open)])
        {
            file.Note($"landmarks from the array '{chosen}'");
            var rest = arrays.FindAll(array => array.Name != chosen && !IsBeside(array.Name));
            if (options.Get(Key) is null)
                rest.ForEach(array => Account(array, file));

            return Frames(open(), arrays, file, options);
        }

        // arr_0, arr_1, … or image names: an array a frame.
        bool numbered =
            found.Count > 1
            && found.Select(array => string.Concat(array.Name.Where(c => !char.IsAsciiDigit(c)))).Distinct().Count()
                == 1;
        if (!numbered)
            throw new InputException(
                $"it is not clear which array holds the landmarks: {all}",
                "Name it with --set key=NAME."
            );
        var reader = new FrameNodes(file, options);
        return file.IsOneOfMany
            ? [reader.Frame(Node.List([.. found.Select(array => Checked(array.Open()).ReadAll())]))]
            : found.Select(array => reader.Frame(Checked(array.Open()).ReadAll(), Node.Of(array.Name)));
    }

    private static bool MayNameLandmarks(string name) =>
        !name.Contains("world") && !name.Contains("conf") && !IsBeside(name);

    private static bool IsBeside(string name) =>
        FrameLists.AreNumbers(name) || FrameLists.AreTimes(name) || Names.IsConfidence(Names.Normalize(name));

    private static void Account((string Name, Func<NumpyArray> Open) array, InputFile file)
    {
        bool isHarmless = array.Name.Contains("world") || array.Name.Contains("box") || array.Name.Contains("3d");
        if (!isHarmless && MayHoldPoints(array.Open))
            file.Warn(
                $"the array '{array.Name}' is not read. --set key=NAME chooses the landmarks, "
                    + "and 'scores' are their confidences."
            );
        else
            file.Note($"left unread: '{array.Name}'");
    }

    private static bool MayHoldPoints(Func<NumpyArray> open)
    {
        try
        {
            return open() is { HoldsObjects: true } or { Shape: [.., > 4, _] or [_, .., > 4] };
        }
        catch (InputException)
        {
            return false;
        }
    }

    // Empty for an array of a type that is not read.
    private static long[] ShapeOf(Func<NumpyArray> open)
    {
        try
        {
            return open().Shape;
        }
        catch (InputException)
        {
            return [];
        }
    }

    private static NumpyArray Checked(NumpyArray array)
    {
        if (array.HoldsObjects || array.Shape.Contains(0))
            return array;
        if (array.Shape is not ([_, >= 2 and <= 4] or [_, _, >= 2 and <= 4] or [_, _, _, >= 2 and <= 4]))
        {
            throw new InputException(
                $"an array of shape {array.ShapeText} does not hold landmarks",
                "Save (points, c), (frames, points, c) or (frames, faces, points, c), with c from 2 to 4."
            );
        }

        long objects = array.Shape.Length == 4 ? array.Shape[1] : 1;
        Limits.CheckFrame(objects, objects * array.Shape[^2], $"shape {array.ShapeText}");
        return array;
    }

    private static IEnumerable<LandmarkFrame> Frames(
        NumpyArray array,
        List<(string Name, Func<NumpyArray> Open)> others,
        InputFile file,
        OptionValues options
    )
    {
        // SLEAP's own arrays are (frames, nodes, 2, tracks).
        if (array.Shape is [_, > 4 and var objects, 2 or 3, >= 2 and <= 4])
            file.Warn(
                $"its shape {array.ShapeText} is read as {objects} objects of {array.Shape[2]} points. "
                    + "If they are points, put the axes in the order frames, objects, points, coordinates."
            );

        var reader = new FrameNodes(file, options);
        var numbers = others.Find(other => FrameLists.AreNumbers(other.Name));
        var times = others.Find(other => FrameLists.AreTimes(other.Name));

        // Those of the boxes would have fewer axes.
        var allScores = others.Where(other => Names.IsConfidence(Names.Normalize(other.Name)));
        var scores = allScores.OrderByDescending(other => other.Open().Shape.Length).FirstOrDefault();
        PointScores? ScoresOf(Node? values) =>
            PointScores.Of(Names.Normalize(scores.Name ?? ""), values, file, options);
        bool hasCompany = (numbers.Open ?? times.Open ?? scores.Open) is not null;
        if (Checked(array).HoldsObjects && !(hasCompany && array.Shape.Length > 0 && options.CountsFrames(file)))
            return reader.Read(array.ReadAll());
        if (!array.HoldsObjects && (array.Shape.Length < 3 || (array.Shape.Length == 3 && !options.CountsFrames(file))))
            return [reader.Frame(array.ReadAll(), scores: ScoresOf(scores.Open?.Invoke().ReadAll()))];

        IEnumerable<Node?> Beside((string Name, Func<NumpyArray>? Open) other)
        {
            var opened = other.Open?.Invoke();
            if (opened?.Shape.FirstOrDefault() == array.Shape[0])
                return opened.ReadItems();
            if (opened is { Shape.Length: > 0 })
                file.Warn($"'{other.Name}' has {opened.Shape[0]} items for {array.Shape[0]} frames, and is not read.");

            return Enumerable.Repeat<Node?>(null, (int)array.Shape[0]);
        }

        foreach (var (name, open) in numbers.Open is null ? others : [])
        {
            if (ShapeOf(open) is [var length] && length == array.Shape[0])
                FrameNumbering.Verify(name, open().ReadItems(), file);
        }

        var items = array.ReadItems().Zip(Beside(numbers), Beside(scores));
        var frames = items.Select(item => reader.Frame(item.First, label: item.Second, ScoresOf(item.Third)));
        return frames.Zip(Beside(times), (frame, time) => FrameLists.Timed(frame, times.Name, time));
    }
}
