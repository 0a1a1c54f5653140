using System.Runtime.CompilerServices;
using HotPot.Loaders.Landmarks;
using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>A row for each point. Only x and y are required.</summary>
public sealed class LongTableLoader : ILandmarkLoader
{
    public string Name => "table";

    public string Description => "A row a point: frame,object,point,x,y and MediaPipe's long CSV";

    public IReadOnlyList<PluginOption> Options => [LoaderOptions.Part, CameraRows.Camera, TableNumbers.DecimalMark];

    public double Recognize(InputFile file)
    {
        if (Layout(file) is not null)
            return 0.6;

        // A header that only looks like one is taken too, for the error to say what it lacks.
        static bool IsKnown(string name) => Names.IsFrame(name) || Names.IsPoint(name) || name is "x" or "y";
        var doubtful = TableLayout.Find(file, (cells, _) => cells.Select(Names.Normalize).Count(IsKnown) > 1);
        return doubtful is null ? 0 : 0.1;
    }

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options) => LoadSome(file, options, _ => true);

    public IEnumerable<LandmarkFrame> LoadSome(InputFile file, OptionValues options, Predicate<int> isWanted)
    {
        using var table = Open(file, options);
        var rows = new Rows(table, file, options);
        for (int position = 0; rows.HasRow; position++)
            yield return isWanted(position) ? rows.NextFrame() : rows.SkipFrame();
    }

    public IEnumerable<LandmarkFrame> Skim(InputFile file, OptionValues options)
    {
        using var table = Open(file, options);
        var frames = new FrameColumns(table, file);
        while (SkipToNextFrame(table, frames))
            yield return frames.Frame([]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool SkipToNextFrame(TableReader table, FrameColumns frames)
    {
        while (table.MoveNext())
        {
            if (frames.Changed())
                return true;
        }

        return false;
    }

    private static TableReader Open(InputFile file, OptionValues options)
    {
        var layout = Layout(file)
            ?? throw new InputException(
                "no header names the columns x and y",
                "Start the table with frame,object,point,x,y.",
                "line 1"
            );
        return CameraRows.Open(file, options, () => new(file, layout, options));
    }

    private static TableLayout? Layout(InputFile file) =>
        TableLayout.Find(file, (cells, _) => HasAxes(Array.ConvertAll(cells, Names.Normalize)));

    private static bool HasAxes(string[] names) => Axis(names, 'x') >= 0 && Axis(names, 'y') >= 0;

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
            axis switch
            {
                'x' => "u",
                'y' => "v",
                _ => "z",
            },
        ];
        return spellings.Select(name => Array.IndexOf(names, name)).FirstOrDefault(column => column >= 0, -1);
    }

    private sealed class Rows
    {
        private readonly TableReader table;
        private readonly OptionValues options;
        private readonly FrameColumns frames;
        private readonly int x;
        private readonly int y;
        private readonly int z;
        private readonly int objectColumn;
        private readonly int pointColumn;
        private readonly int partColumn;
        private readonly int confidence;
        private readonly Dictionary<string, int> partPositions = [];
        private readonly List<Landmark> points = [];

        public Rows(TableReader table, InputFile file, OptionValues options)
        {
            this.table = table;
            this.options = options;
            frames = new(table, file);
            x = Axis(table.Columns, 'x');
            y = Axis(table.Columns, 'y');
            z = Axis(table.Columns, 'z');
            confidence = table.Find(Names.IsConfidence);
            partColumn = table.Find(name => name is "type" or "part" or "landmarktype" or "handedness");
            objectColumn = Column(Names.IsObject);
            pointColumn = Column(Names.IsPoint);
            int bare = table.Find(name => name is "id" or "index" or "idx");
            if (pointColumn < 0)
                pointColumn = bare;
            else if (objectColumn < 0 && bare >= 0 && table.Columns[bare] == "id")
                objectColumn = bare;
            (string, int)[] roles =
            [
                ("frame", frames.Label),
                ("time", frames.Time),
                ("object", objectColumn),
                ("point", pointColumn),
                ("part", partColumn),
                ("x", x),
                ("y", y),
                ("z", z),
                ("confidence", confidence),
            ];
            UnreadColumns.Report(table, roles, file);
            HasRow = table.MoveNext() && frames.Changed();
        }

        public bool HasRow { get; private set; }

        public LandmarkFrame SkipFrame()
        {
            // The ids of parts depend on the order in which the file first shows them.
            if (partColumn >= 0)
                return NextFrame();
            var frame = frames.Frame([]);
            HasRow = SkipToNextFrame(table, frames);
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
                    repeats++;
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

        // A number is preferred to a name beside it.
        private int Column(Predicate<string> test)
        {
            bool Fits(string name) => test(name) && !name.EndsWith("count", StringComparison.Ordinal);
            int numbered = table.Find(name => Fits(name) && !name.EndsWith("name", StringComparison.Ordinal));
            return numbered >= 0 ? numbered : table.Find(Fits);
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
}
