using HotPot.Loaders.Landmarks;
using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>The frames of a table with a row for each point.</summary>
internal sealed class LongRows
{
    private readonly TableReader table;
    private readonly FrameColumns frames;
    private readonly OptionValues options;
    private readonly UnreadColumns unread;
    private readonly int x;
    private readonly int y;
    private readonly int z;
    private readonly int objectColumn;
    private readonly int pointColumn;
    private readonly int partColumn;
    private readonly int confidence;
    private readonly Dictionary<string, int> partPositions = [];
    private readonly List<Landmark> points = [];

    public LongRows(TableReader table, FrameColumns frames, LongHeader header, InputFile file, OptionValues options)
    {
        this.table = table;
        this.frames = frames;
        this.options = options;
        x = header.X;
        y = header.Y;
        z = header.Z;
        objectColumn = header.Object;
        pointColumn = header.Point;
        partColumn = header.Part;
        confidence = header.Confidence;
        unread = new(table, file, [("frame", frames.Label), ("time", frames.Time), .. header.Roles], others: []);
        if (pointColumn < 0)
            unread.WarnOfVarying(frames.Label, frames.Exist ? "point or the object" : "frame, the point or the object");

        HasRow = table.MoveNext() && frames.Changed();
    }

    public bool HasRow { get; private set; }

    public LandmarkFrame SkipFrame()
    {
        // The ids of parts depend on the order in which the file first shows them.
        if (partColumn >= 0)
            return NextFrame();
        var frame = frames.Frame([]);
        HasRow = frames.SkipToNext();
        return frame;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LandmarkFrame NextFrame()
    {
        List<LandmarkSet> objects = [];
        var frame = frames.Frame(objects);
        Id current = default;
        int total = 0;
        int repeats = 0;
        unread.Remember();
        do
        {
            double px = table.Number(x);
            double py = table.Number(y);
            if (table.Width <= Math.Max(x, y) && double.IsNaN(px) != double.IsNaN(py))
                throw table.Error(-1, "the row stops between x and y", "Complete or remove it.");
            bool isMissed = double.IsNaN(px) && (pointColumn >= 0 || table.Width <= x);
            if (isMissed || (partColumn >= 0 && !options.Wants(Names.Normalize(table[partColumn].ToString()))))
                continue;

            // Without a column for objects, the next one begins where the first point's id comes again.
            Id? point = pointColumn >= 0 ? table.Id(pointColumn) : null;
            if (objectColumn < 0 && points.Count > 1 && point == points[0].Id && current == ObjectId(repeats))
            {
                repeats++;
                unread.WarnOfChanged(frames.Exist ? "object" : "frame or the object");
            }

            var id = ObjectId(repeats);
            if (id != current)
                Close(objects, current);
            current = id;
            points.Add(new(point ?? points.Count, px, py, table.Number(confidence)) { Z = table.NumberIfAny(z) });
            total++;
            if (total > Limits.PointsPerFrame)
                Limits.CheckFrame(0, total, $"line {table.Line}");
        } while (MoveWithinFrame());

        Close(objects, current);
        return frame;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MoveWithinFrame()
    {
        HasRow = table.MoveNext();
        return HasRow && !frames.Changed();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Id ObjectId(int repeats)
    {
        if (partColumn >= 0)
            return PartId(repeats);
        return objectColumn >= 0 ? table.Id(objectColumn) : repeats;
    }

    // The first part in the file keeps the plain ids; the others have theirs after their name.
    private Id PartId(int repeats)
    {
        string part = table[partColumn].ToString();
        partPositions.TryAdd(part, partPositions.Count);
        if (objectColumn < 0 || table[objectColumn].IsEmpty)
            return partPositions[part] + repeats * partPositions.Count;
        return partPositions[part] == 0 || table.Columns[partColumn] == "handedness"
            ? table.Id(objectColumn)
            : Id.Parse($"{part}_{table.Id(objectColumn)}");
    }

    private void Close(List<LandmarkSet> objects, Id id)
    {
        if (points.Count > 0)
            objects.Add(new(id, points.ToArray()));
        points.Clear();
    }
}
