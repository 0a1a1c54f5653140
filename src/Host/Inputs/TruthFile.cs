using HotPot.Tables;

namespace HotPot.Host.Inputs;

/// <summary>The true point pairs of one frame.</summary>
internal sealed record TrueFrame(long Number, HashSet<PointIds> Pairs);

/// <summary>
/// The true matches: frame,left_object,left_point,right_object,right_point. Streamed if in frame order.
/// </summary>
internal sealed class TruthFile
{
    private static readonly string[] Columns = ["frame", "leftobject", "leftpoint", "rightobject", "rightpoint"];

    private readonly InputFile file;
    private readonly TableLayout layout;
    private readonly bool isInOrder = true;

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
        foreach (var block in Blocks())
        {
            isInOrder &= block.Number > previous;
            previous = block.Number;
        }
    }

    /// <summary>In frame order.</summary>
    public IEnumerable<TrueFrame> Frames()
    {
        if (isInOrder)
            return Blocks();
        var byFrame = Blocks().GroupBy(block => block.Number).OrderBy(group => group.Key);
        return byFrame.Select(group => new TrueFrame(group.Key, [.. group.SelectMany(block => block.Pairs)]));
    }

    // Consecutive rows of one frame.
    private IEnumerable<TrueFrame> Blocks()
    {
        using var table = new TableReader(file, layout, OptionValues.Defaults);
        int[] at = Array.ConvertAll(Columns, name => table.Find(name.Equals));
        TrueFrame? block = null;
        while (table.MoveNext())
        {
            long frame = table.FrameNumber(at[0]);
            if (block is not null && block.Number != frame)
                yield return block;
            if (block?.Number != frame)
                block = new(frame, []);
            block.Pairs.Add(
                new(table.ExportedId(at[1]), table.ExportedId(at[2]), table.ExportedId(at[3]), table.ExportedId(at[4]))
            );
        }

        if (block is not null)
            yield return block;
    }
}
