using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>The frames of a table with one or more objects in each row.</summary>
/// <param name="parts">The points of each object of a row.</param>
internal sealed class WideRows(TableReader table, FrameColumns frames, List<WideColumns[]> parts)
{
    private readonly List<WideColumns> all = [.. parts.SelectMany(part => part)];

    /// <summary>Where no column tells the frames apart; otherwise all rows are one frame.</summary>
    public bool AreFrames { get; init; }

    public int ObjectColumn { get; init; } = -1;

    /// <summary>Whether the current row is a failed detection.</summary>
    public Func<bool> IsMissed { get; init; } = () => false;

    /// <summary>Whether the frame at a position needs its points.</summary>
    public Predicate<int> IsWanted { get; init; } = _ => true;

    private bool HasId => ObjectColumn >= 0 && !table[ObjectColumn].IsEmpty;

    /// <summary>Says which column is read as what, and warns of those that are left and may matter.</summary>
    /// <param name="known">Further columns that are read, or known to be of no use.</param>
    public void Account(InputFile file, IEnumerable<int> known)
    {
        file.Note($"{string.Join(" + ", parts.Select(part => part.Length))} points in a row");
        (string, int)[] roles = [("frame", frames.Label), ("time", frames.Time), ("object", ObjectColumn)];
        var unread = new UnreadColumns(table, file, roles, [.. all.SelectMany(point => point.Columns), .. known]);
        if (frames.Label < 0 && !file.IsOneOfMany)
            unread.WarnOfCounter();
        if (ObjectColumn < 0 && (frames.Exist || !AreFrames))
            unread.WarnOfVarying(frames.Label >= 0 ? frames.Label : frames.Time, "object");
    }

    public IEnumerable<LandmarkFrame> Read()
    {
        int width = all.Select(point => Math.Max(point.X, point.Y) + 1).DefaultIfEmpty().Max();
        var positions = new Dictionary<(long?, string?), int>();
        List<LandmarkSet> objects = [];
        List<int> unnamed = [];
        LandmarkFrame? frame = null;
        int position = 0;
        int framePosition = -1;
        while (table.MoveNext())
        {
            if (frames.Changed() || (!frames.Exist && BeginsFrame(objects)))
            {
                if (frame is not null)
                    yield return frame with
                    {
                        Objects = WithOwnIds(objects, unnamed),
                    };

                objects = [];
                unnamed.Clear();
                frame = frames.Frame(objects);
                framePosition++;

                position = positions.GetValueOrDefault((frame.Number, frame.Name));
            }

            if (table.Width < width && all.Exists(IsCutOff))
                throw table.Error(-1, "the row stops between an x and its y", "Complete or remove it.");

            foreach (var part in parts)
            {
                var points =
                    IsMissed() || !IsWanted(framePosition) ? [] : Array.ConvertAll(part, point => point.Read(table));
                if (ObjectColumn >= 0 && !HasId)
                    unnamed.Add(objects.Count);

                objects.Add(new(HasId && parts.Count == 1 ? table.Id(ObjectColumn) : position, points));
                position++;
                Limits.CheckFrame(position, (long)objects.Count * points.Length, $"line {table.Line}");
            }

            if (frames.Label >= 0)
                positions[(frame!.Number, frame.Name)] = position;
        }

        if (frame is not null)
            yield return frame with
            {
                Objects = WithOwnIds(objects, unnamed),
            };
    }

    // An object without an id has its position, unless that is another's id.
    private static List<LandmarkSet> WithOwnIds(List<LandmarkSet> objects, List<int> unnamed)
    {
        foreach (int k in unnamed.Where(k => objects.Count(set => set.Id == objects[k].Id) > 1))
            objects[k] = objects[k] with { Id = objects.Max(set => set.Id.Number) + 1 };

        return objects;
    }

    private bool BeginsFrame(List<LandmarkSet> objects) =>
        ObjectColumn < 0 ? AreFrames : HasId && objects.Exists(set => set.Id == table.Id(ObjectColumn));

    private bool IsCutOff(WideColumns point) =>
        point.X < table.Width && point.Y >= table.Width && !table[point.X].IsEmpty;
}
