using HotPot.Tables;
using PureHDF;

namespace HotPot.Loaders.Tools;

/// <summary>The arrays of SLEAP's .analysis.h5, in which NaN is a missed point.</summary>
internal sealed class SleapAnalysis
{
    // The axes of "tracks": track, coordinate, node and frame. SLEAP's default comes first.
    private static readonly string[] Orders = ["tcnf", "fnct", "ftnc"];

    private readonly Id[] nodes;
    private readonly string order;
    private readonly int[] shape;
    private readonly double[] places;
    private readonly double[]? scores;

    public SleapAnalysis(IH5Group root, InputFile file)
    {
        nodes = IdsIn(root, "node_names");
        shape = ShapeOf(root, "tracks")!;
        var names = IdsIn(root, "track_names");
        int[]? ofScores = ShapeOf(root, "point_scores");

        // Two tracks, or two frames, look like the two coordinates.
        bool Fits(string axes) =>
            shape.Length == 4 && shape[axes.IndexOf('c')] == 2 && shape[axes.IndexOf('n')] == nodes.Length;
        bool FitsNames(string axes) => shape[axes.IndexOf('t')] == names.Length;
        bool FitsScores(string axes) => ofScores?.SequenceEqual(shape.Where((_, k) => axes[k] != 'c')) == true;
        order = Orders.Where(Fits).MaxBy(axes => (FitsScores(axes), FitsNames(axes)))
            ?? throw new InputException(
                $"'tracks' has the shape ({string.Join(", ", shape)}), for {nodes.Length} nodes",
                "Export it with SLEAP's defaults: (tracks, 2, nodes, frames)."
            );

        Tracks = FitsNames(order) ? names : [.. Enumerable.Range(0, SizeOf('t')).Select(k => (Id)k)];
        places = NumbersIn(root.Dataset("tracks"));
        scores = FitsScores(order) ? NumbersIn(root.Dataset("point_scores")) : null;
        DeclareSkeleton(root, file);
        string[] read =
        [
            "tracks",
            "node_names",
            "track_names",
            "edge_inds",
            .. scores is null ? [] : (string[])["point_scores"],
        ];
        var unread = root.Children().Select(child => child.Name).Except(read).ToList();
        if (unread.Count > 0)
            file.Note($"left unread: {Names.Listed(unread)}");
        bool MayNameTracks(string name) => IsText(root, name) && ShapeOf(root, name)!.SequenceEqual([Tracks.Length]);
        if (names.Length == 0 && unread.Find(MayNameTracks) is { } texts)
            file.Warn($"'{texts}' may name the tracks, but is not read. Name it 'track_names'.");
    }

    public int Frames => SizeOf('f');

    public Id[] Tracks { get; }

    public Landmark[] PointsOf(int track, int frame)
    {
        int At(int node, int coordinate, int coordinates)
        {
            int at = 0;
            for (int axis = 0; axis < order.Length; axis++)
            {
                at = order[axis] switch
                {
                    't' => at * shape[axis] + track,
                    'n' => at * shape[axis] + node,
                    'f' => at * shape[axis] + frame,
                    _ => at * coordinates + coordinate,
                };
            }

            return at;
        }

        Landmark PointOf(Id id, int node) =>
            new(id, places[At(node, 0, 2)], places[At(node, 1, 2)], scores?[At(node, 0, 1)] ?? double.NaN);
        return [.. nodes.Select(PointOf).Where(point => !double.IsNaN(point.X))];
    }

    private static int[]? ShapeOf(IH5Group root, string name) =>
        root.LinkExists(name)
            ? Array.ConvertAll(root.Dataset(name).Space.Dimensions, size => checked((int)size))
            : null;

    private static bool IsText(IH5Group root, string name) =>
        root.Get(name) is IH5Dataset { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength };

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

    private int SizeOf(char axis) => shape[order.IndexOf(axis)];

    private void DeclareSkeleton(IH5Group root, InputFile file)
    {
        if (
            ShapeOf(root, "edge_inds") is not [> 0 and var count, 2]
            || count > nodes.Length * nodes.Length
            || root.Dataset("edge_inds").Type
                is not { Class: H5DataTypeClass.FixedPoint, Size: sizeof(int) or sizeof(long) } type
        )
            return;
        var edges = root.Dataset("edge_inds");
        long[] ends =
            type.Size == sizeof(int) ? Array.ConvertAll(edges.Read<int[]>(), end => (long)end) : edges.Read<long[]>();
        string[] names = Array.ConvertAll(nodes, node => $"{node}");
        if (nodes.All(node => node.Name is not null) && ends.All(end => end >= 0 && end < names.Length))
            file.Declare(
                new("sleap", names) { Bones = [.. ends.Chunk(2).Select(edge => (names[edge[0]], names[edge[1]]))] }
            );
    }
}
