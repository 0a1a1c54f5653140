using HotPot.Shared;

namespace HotPot.Host.Inputs;

/// <summary>
/// The true matches: frame,left_object,left_point,right_object,right_point. Streamed if its frames are in order.
/// </summary>
internal sealed class TruthFile
{
    private static readonly string[] Columns = ["frame", "leftobject", "leftpoint", "rightobject", "rightpoint"];

    private readonly InputFile file;
    private readonly TableLayout layout;
    private readonly bool inOrder = true;

    /// <summary>Reads the whole file once, so that a fault in it shows before any matching.</summary>
    public TruthFile(string path, string? encoding)
    {
        file = new(path, encoding);
        layout = TableLayout.Find(file, (cells, _) => !Columns.Except(cells.Select(Names.Normalize)).Any())
            ?? throw new InputException(
                "the header of a truth file is missing",
                "Start it with frame,left_object,left_point,right_object,right_point.",
                $"{path}, line 1"
            );
        long previous = long.MinValue;
        foreach (var (frame, _) in Runs())
        {
            inOrder = inOrder && frame > previous;
            previous = frame;
        }
    }

    /// <summary>The true pairs of each frame, in frame order.</summary>
    public IEnumerable<(long Frame, HashSet<PointIds> Pairs)> Frames() =>
        inOrder
            ? Runs()
            : Runs()
                .GroupBy(run => run.Frame)
                .OrderBy(group => group.Key)
                .Select(group => (group.Key, group.SelectMany(run => run.Pairs).ToHashSet()));

    private IEnumerable<(long Frame, HashSet<PointIds> Pairs)> Runs()
    {
        using var table = new TableReader(file, layout, OptionValues.Defaults);
        int[] at = Array.ConvertAll(Columns, name => table.Find(name.Equals));
        (long Frame, HashSet<PointIds> Pairs) run = (0, []);
        while (table.MoveNext())
        {
            long frame = table.Whole(at[0])
                ?? throw table.Error(at[0], $"'{table[at[0]]}' is not a frame number", "Give a whole number.");
            if (frame != run.Frame && run.Pairs.Count > 0)
                yield return run;
            if (frame != run.Frame)
                run = (frame, []);
            run.Pairs.Add(new(Cell(at[1]), Cell(at[2]), Cell(at[3]), Cell(at[4])));
        }

        if (run.Pairs.Count > 0)
            yield return run;

        // An exported name that a spreadsheet would take for a formula has an apostrophe before it.
        Id Cell(int column) =>
            table[column] is ['\'', '=' or '+' or '-' or '@', ..] escaped ? Id.Parse(escaped[1..]) : table.Id(column);
    }
}
