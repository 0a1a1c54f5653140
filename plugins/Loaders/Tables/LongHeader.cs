using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>Which column of a table with a row for each point is which; −1 where it has none.</summary>
internal sealed class LongHeader
{
    private static readonly string[] BeforeAxis = ["lm", "keypoint", "kpt", "kp", "joint", "point", "position"];

    private readonly TableReader table;

    /// <param name="varies">Whether a column has more than one value.</param>
    public LongHeader(TableReader table, FrameColumns frames, (int X, int Y, int Z) axes, Predicate<int> varies)
    {
        this.table = table;
        (X, Y, Z) = axes;
        Confidence = ConfidenceColumn();
        Part = table.Find(name => name is "type" or "part" or "landmarktype" or "handedness");
        Object = Column(Names.IsObject);
        Point = Column(Names.IsPoint);
        int bare = table.Find(name => name is "id" or "index" or "idx");
        if (Point < 0 && LesserPointColumn(frames) is >= 0 and var lesser && (bare < 0 || !DiffersAtOnce(bare)))
            Point = lesser;

        if (Point < 0)
            Point = bare;
        else if (Object < 0 && bare >= 0 && table.Columns[bare] == "id")
            Object = bare;

        if (Object < 0 && Column(Names.IsIndividual) is >= 0 and var who && varies(who))
            Object = who;
        if (Part == Point)
            Part = -1;
    }

    public int X { get; }

    public int Y { get; }

    public int Z { get; }

    public int Confidence { get; }

    public int Object { get; }

    public int Point { get; }

    /// <summary>Such as "face" or "left hand".</summary>
    public int Part { get; }

    public (string, int)[] Roles =>
        [
            ("object", Object),
            ("point", Point),
            ("part", Part),
            ("x", X),
            ("y", Y),
            ("z", Z),
            ("confidence", Confidence),
        ];

    /// <summary>The columns of the image's x and y, and of a depth; null without the first two.</summary>
    public static (int X, int Y, int Z)? AxesIn(IReadOnlyList<string> header, OwnCamera camera)
    {
        // Beside x, X is in space.
        bool IsInImage(string cell) =>
            !PointHeading.IsInSpace(cell)
            && !(cell is "X" or "Y" or "Z" && header.Contains("X") && header.Contains("x"));
        if (!header.Any(cell => cell.AsSpan().ContainsAny("xXuU")))
            return null;

        string[] names = [.. header.Select(cell => IsInImage(cell) ? Names.Normalize(cell) : "")];
        var plain = (X: Axis(names, 'x'), Y: Axis(names, 'y'), Z: Axis(names, 'z'));
        var projected = (X: Array.IndexOf(names, "u"), Y: Array.IndexOf(names, "v"), Z: -1);
        if (projected is (>= 0, >= 0, _) && plain is (>= 0, >= 0, >= 0) && plain.X != projected.X)
            return projected;
        if (plain is (>= 0, >= 0, _))
            return plain;

        return names.Any(Names.IsPoint) ? AxesOf(camera, names) : null;
    }

    // As left_x and left_y beside right_x and right_y.
    private static (int X, int Y, int Z)? AxesOf(OwnCamera camera, string[] names)
    {
        foreach (var isOwn in camera.Tests)
        {
            bool IsAxis(string name, char axis) =>
                name.Length > 1 && ((name[0] == axis && isOwn(name[1..])) || (name[^1] == axis && isOwn(name[..^1])));
            int x = Array.FindIndex(names, name => IsAxis(name, 'x'));
            int y = Array.FindIndex(names, name => IsAxis(name, 'y'));
            if (x >= 0 && y >= 0)
                return (x, y, -1);
        }

        return null;
    }

    // The plain name wins over its relatives.
    private static int Axis(string[] names, char axis)
    {
        string[] spellings =
        [
            $"{axis}",
            $"{axis}px",
            $"{axis}pixel",
            $"{axis}pixels",
            $"pixel{axis}",
            $"p{axis}",
            $"px{axis}",
            $"img{axis}",
            $"image{axis}",
            $"imgloc{axis}",
            $"{axis}coord",
            $"{axis}norm",
            $"{axis}normalized",
            $"norm{axis}",
            $"landmark{axis}",
            $"{axis}2d",
            axis switch
            {
                'x' => "u",
                'y' => "v",
                _ => "z",
            },
            .. BeforeAxis.Select(noun => noun + axis),
        ];
        return spellings.Select(name => Array.IndexOf(names, name)).FirstOrDefault(column => column >= 0, -1);
    }

    // One before x is rather the whole object's.
    private int ConfidenceColumn()
    {
        int afterX = Array.FindIndex(table.Columns, X, Names.IsConfidence);
        int[] choices =
        [
            afterX,
            table.Find(Names.IsConfidence),
            Array.FindIndex(table.Columns, X, Names.IsConfidenceLetter),
        ];
        return choices.FirstOrDefault(column => column >= 0, -1);
    }

    // A number is preferred to a name beside it.
    private int Column(Predicate<string> test)
    {
        bool Fits(string name) => test(name) && !name.EndsWith("count", StringComparison.Ordinal);
        int numbered = table.Find(name => Fits(name) && !name.EndsWith("name", StringComparison.Ordinal));
        return numbered >= 0 ? numbered : table.Find(Fits);
    }

    // These words also name other things, which would not change from one row to the next.
    private int LesserPointColumn(FrameColumns frames)
    {
        static bool IsLesser(string name) =>
            name is "node" or "nodename" or "marker" or "markername" or "name" or "label" or "part";
        var columns = Enumerable.Range(0, table.Columns.Length).Where(column => IsLesser(table.Columns[column]));
        return columns.FirstOrDefault(column => column != frames.Label && DiffersAtOnce(column), -1);
    }

    private bool DiffersAtOnce(int column) => table.SampleOf(column).Take(3).Distinct().Count() == 3;
}
