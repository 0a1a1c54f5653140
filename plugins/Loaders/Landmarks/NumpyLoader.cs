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

    public IReadOnlyList<PluginOption> Options => [Key, LoaderOptions.Part, LoaderOptions.FirstAxis];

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
    }

    private static IEnumerable<LandmarkFrame> FromArchive(
        List<(string Name, Func<NumpyArray> Open)> arrays,
        InputFile file,
        OptionValues options
    )
    {
        string all = string.Join(", ", arrays.Take(12).Select(array => array.Name));
        bool IsAskedFor(string name) => PointNodes.IsLandmarkKey(name) && options.Wants(name);
        var found = arrays.FindAll(array =>
            options.Get(Key) is { } key ? array.Name == key : IsAskedFor(Names.Normalize(array.Name))
        );
        if (found.Count == 0 && options.Get(Key) is null)
            found = arrays.FindAll(array =>
                !array.Name.Contains("world")
                && !array.Name.Contains("conf")
                && array.Open().Shape is [_, .., >= 2 and <= 4] or [0]
            );
        if (found.Count == 1)
            return Frames(found[0].Open(), arrays, file, options);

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
        var reader = new FrameNodes(file, options);
        if (Checked(array).HoldsObjects)
            return reader.Read(array.ReadAll());
        var variances = others.Find(other => Names.Normalize(other.Name) == "confidences").Open?.Invoke();
        if (array.Shape.Length < 3 || (array.Shape.Length == 3 && !options.CountsFrames(file)))
            return [reader.Frame(array.ReadAll(), variances: variances?.ReadAll())];

        IEnumerable<Node?> Beside(NumpyArray? other) =>
            other?.Shape.FirstOrDefault() == array.Shape[0]
                ? other.ReadItems()
                : Enumerable.Repeat<Node?>(null, (int)array.Shape[0]);
        static bool NumbersFrames(string name) => Names.IsFrame(name) || name == "frames";
        var numbers = others.Find(other => NumbersFrames(Names.Normalize(other.Name))).Open?.Invoke();
        static string Singular(string name) =>
            name == "times" ? "time" : Names.Normalize(name).Replace("stamps", "stamp");
        var times = others.Find(other => Names.IsTime(Singular(other.Name)));
        double? unit = Names.TimeUnit(Singular(times.Name ?? ""));
        var items = array.ReadItems().Zip(Beside(numbers), Beside(variances));
        var frames = items.Select(item => reader.Frame(item.First, label: item.Second, variances: item.Third));
        return frames.Zip(Beside(times.Open?.Invoke()), (frame, time) =>
            frame with
            {
                Time = time?.Number,
                TimeUnit = unit,
            }
        );
    }
}
