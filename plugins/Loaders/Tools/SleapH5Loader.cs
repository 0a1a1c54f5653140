using PureHDF;

namespace HotPot.Loaders.Tools;

/// <summary>
/// "tracks" is (tracks, 2, nodes, frames), or reversed if it was exported untransposed; NaN is a missed point.
/// </summary>
public sealed class SleapH5Loader : ILandmarkLoader
{
    public string Name => "sleap-h5";

    public string Description => "SLEAP's .analysis.h5";

    public double Recognize(InputFile file) => file.Start is [0x89, (byte)'H', (byte)'D', (byte)'F', ..] ? 0.85 : 0;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        var analysis = Read(file);
        for (int frame = 0; frame < analysis.Frames; frame++)
            yield return new(
                frame,
                [.. analysis.Tracks.Select((id, track) => new LandmarkSet(id, analysis.PointsOf(track, frame)))]
            );
    }

    private static Analysis Read(InputFile file)
    {
        try
        {
            using var stream = file.OpenRead();
            using var root = H5File.Open(stream);
            if (root.LinkExists("tracks") && root.LinkExists("node_names"))
                return new(root);
            string[] names = [.. root.Children().Select(child => child.Name)];
            throw names.Any(name => name is "df_with_missing" or "df" or "keypoints")
            || (names is [var only] && root.Get(only) is IH5Group)
                ? new InputException(
                    "this is a table of pandas, as DeepLabCut writes",
                    "Give its CSV: deeplabcut.analyze_videos_converth5_to_csv(folder) makes it."
                )
                : new InputException(
                    $"it has no 'tracks' and 'node_names', but '{string.Join("', '", names.Take(8))}'",
                    "In SLEAP, use File, Export Analysis HDF5 or CSV."
                );
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library throws whatever a damaged file happens to cause.
            throw new InvalidDataException(error.Message, error);
        }
    }

    private sealed class Analysis
    {
        private readonly Id[] nodes;
        private readonly double[] places;
        private readonly double[]? scores;
        private readonly bool areFramesLast;

        public Analysis(IH5Group root)
        {
            nodes = IdsIn(root, "node_names");
            int[] shape = Array.ConvertAll(root.Dataset("tracks").Space.Dimensions, size => checked((int)size));
            areFramesLast = shape is [_, 2, var count, _] && count == nodes.Length;
            if (!areFramesLast && !(shape is [_, var other, 2, _] && other == nodes.Length))
                throw new InputException(
                    $"'tracks' has the shape ({string.Join(", ", shape)}), for {nodes.Length} nodes",
                    "Export it with SLEAP's defaults: (tracks, 2, nodes, frames)."
                );
            Frames = areFramesLast ? shape[3] : shape[0];
            int tracks = areFramesLast ? shape[0] : shape[3];
            Tracks =
                IdsIn(root, "track_names") is var names && names.Length == tracks
                    ? names
                    : [.. Enumerable.Range(0, tracks).Select(k => (Id)k)];
            places = NumbersIn(root.Dataset("tracks"));
            scores =
                root.LinkExists("point_scores")
                && NumbersIn(root.Dataset("point_scores")) is var own
                && 2 * own.Length == places.Length
                    ? own
                    : null;
        }

        public int Frames { get; }

        public Id[] Tracks { get; }

        public Landmark[] PointsOf(int track, int frame)
        {
            int At(int node, int axis, int axes) =>
                areFramesLast
                    ? ((track * axes + axis) * nodes.Length + node) * Frames + frame
                    : ((frame * nodes.Length + node) * axes + axis) * Tracks.Length + track;
            var all = nodes.Select(
                (id, node) =>
                    new Landmark(
                        id,
                        places[At(node, 0, 2)],
                        places[At(node, 1, 2)],
                        scores?[At(node, 0, 1)] ?? double.NaN
                    )
            );
            return [.. all.Where(point => !double.IsNaN(point.X))];
        }

        private static Id[] IdsIn(IH5Group root, string name) =>
            root.LinkExists(name) && root.Dataset(name).Space.Dimensions is [> 0]
                ? Array.ConvertAll(root.Dataset(name).Read<string[]>(), text => Id.Parse(text))
                : [];

        private static double[] NumbersIn(IH5Dataset dataset)
        {
            if (dataset.Space.Dimensions.Aggregate(8.0, (bytes, size) => bytes * size) > Limits.BytesInMemory)
                throw new InputException(
                    $"'{dataset.Name}' is larger than {Limits.BytesInMemory >> 20:N0} MB",
                    "Export the analysis as CSV instead."
                );
            return dataset.Type.Size == sizeof(float)
                ? Array.ConvertAll(dataset.Read<float[]>(), value => (double)value)
                : dataset.Read<double[]>();
        }
    }
}
