using HotPot.Tables;

namespace HotPot.Host.Inputs;

/// <summary>An observed point, and which point of which object of the scene it is.</summary>
internal readonly record struct TrueSighting(int View, Id Object, Id Point, Id Group, Id Landmark);

/// <summary>The truth of one frame.</summary>
/// <param name="Pairs">Between the first two views.</param>
/// <param name="Sightings">Empty for a truth of pairs.</param>
internal sealed record TrueFrame(long Number, HashSet<PointIds> Pairs, List<TrueSighting> Sightings);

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

        columns = recording.HasManyViews || TableLayout.WithColumns(file, OfViews) is not null ? OfViews : OfPairs;
        string header = recording.HasManyViews
            ? string.Join(',', OfViews)
            : "frame,left_object,left_point,right_object,right_point";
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
            namesViews |= block.Sightings.Count > 0;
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
        static TrueFrame Joined(long number, IEnumerable<TrueFrame> blocks) =>
            new(number, [.. blocks.SelectMany(block => block.Pairs)], [.. blocks.SelectMany(block => block.Sightings)]);
        var frames = isInOrder
            ? Blocks()
            : Blocks().GroupBy(block => block.Number, Joined).OrderBy(frame => frame.Number);
        return columns == OfViews ? frames.Select(WithPairs) : frames;
    }

    private static TrueFrame WithPairs(TrueFrame frame)
    {
        static (Id, Id) KeyOf(TrueSighting seen) => (seen.Group, seen.Landmark);
        var lefts = frame.Sightings.Where(seen => seen.View == 0);
        var rights = frame.Sightings.Where(seen => seen.View == 1);
        return frame with
        {
            Pairs = [.. lefts.Join(rights, KeyOf, KeyOf, (a, b) => new PointIds(a.Object, a.Point, b.Object, b.Point))],
        };
    }

    // Consecutive rows of one frame.
    private IEnumerable<TrueFrame> Blocks()
    {
        using var table = new TableReader(file, layout, OptionValues.Defaults);
        int[] at = Array.ConvertAll(columns, name => table.Find(name.Equals));
        Id Cell(int column) => table.ExportedId(at[column]);
        TrueFrame? block = null;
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
                block.Sightings.Add(new(view, Cell(2), Cell(3), Cell(4), Cell(5)));
        }

        if (block is not null)
            yield return block;
    }
}
