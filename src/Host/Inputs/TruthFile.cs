using HotPot.Tables;

namespace HotPot.Host.Inputs;

/// <summary>
/// The true matches, as frame,left_object,left_point,right_object,right_point or as
/// frame,camera,object,point,group,landmark. Streamed if in frame order.
/// </summary>
internal sealed class TruthFile
{
    private static readonly string[] OfPairs = ["frame", "leftobject", "leftpoint", "rightobject", "rightpoint"];
    private static readonly string[] OfViews = ["frame", "camera", "object", "point", "group", "landmark"];

    private readonly InputFile file;
    private readonly string[] columns;
    private readonly TableLayout layout;
    private readonly Dictionary<Id, int> views = [];
    private readonly bool isInOrder = true;

    /// <summary>Reads the whole file once, so that a fault in it shows before any matching.</summary>
    public TruthFile(string path, OpenRecording recording)
    {
        file = new(path, recording.Settings.Encoding);
        foreach (var (view, placed) in recording.Geometry.Cameras.Index())
        {
            views.TryAdd(Id.Parse(recording.Views[view].Name), view);
            views[Id.Parse(placed.Camera.Name)] = view;
        }

        // Pairs cannot name a third camera.
        bool mayBePairs = recording.Views.Count == 2;
        columns = mayBePairs && TableLayout.WithColumns(file, OfViews) is null ? OfPairs : OfViews;
        string header = mayBePairs
            ? "frame,left_object,left_point,right_object,right_point"
            : string.Join(',', OfViews);
        layout = TableLayout.WithColumns(file, columns)
            ?? throw new InputException(
                "the header of a truth file is missing",
                $"Start it with {header}.",
                $"{path}, line 1"
            );
        long previous = long.MinValue;
        bool namesViews = columns == OfPairs;
        foreach (var block in Blocks())
        {
            isInOrder &= block.Number > previous;
            namesViews |= block.Points.Count > 0;
            previous = block.Number;
        }

        if (!namesViews)
            throw new InputException(
                "no row names a camera of the run",
                $"Use {string.Join(", ", recording.Geometry.Cameras.Select(own => own.Camera.Name))}.",
                path
            );
    }

    /// <summary>In frame order.</summary>
    public IEnumerable<TrueFrame> Frames()
    {
        static Block Joined(long number, IEnumerable<Block> blocks) =>
            new(number, [.. blocks.SelectMany(block => block.Pairs)], [.. blocks.SelectMany(block => block.Points)]);
        var frames = isInOrder
            ? Blocks()
            : Blocks().GroupBy(block => block.Number, Joined).OrderBy(frame => frame.Number);
        return frames.Select(rows =>
            columns == OfPairs ? TrueFrame.Of(rows.Number, rows.Pairs) : TrueFrame.Of(rows.Number, rows.Points)
        );
    }

    // Consecutive rows of one frame.
    private IEnumerable<Block> Blocks()
    {
        using var table = new TableReader(file, layout, OptionValues.Defaults);
        int[] at = Array.ConvertAll(columns, name => table.Find(name.Equals));
        Id Cell(int column) => table.ExportedId(at[column]);
        Block? block = null;
        while (table.MoveNext())
        {
            long frame = table.FrameNumber(at[0]);
            if (block is not null && block.Number != frame)
                yield return block;
            if (block?.Number != frame)
                block = new(frame, [], []);
            if (columns == OfPairs)
                block.Pairs.Add(new(Cell(1), Cell(2), Cell(3), Cell(4)));
            else if (views.TryGetValue(Cell(1), out int view) && !table[at[4]].IsEmpty && !table[at[5]].IsEmpty)
                block.Points.Add((new(view, Cell(2), Cell(3)), Group: Cell(4), Landmark: Cell(5)));
        }

        if (block is not null)
            yield return block;
    }

    private sealed record Block(
        long Number,
        List<PointIds> Pairs,
        List<(Observed Point, Id Group, Id Landmark)> Points
    );
}
