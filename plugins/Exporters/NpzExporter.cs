using System.IO.Compression;
using System.Text;

namespace HotPot.Exporters;

/// <summary>
/// The CSV's columns as arrays. Each is collected in a temporary file, so the run is read once and never held in
/// memory.
/// </summary>
public sealed class NpzExporter : IExporter
{
    private static readonly string[] IdNames = ["left_object", "left_point", "right_object", "right_point"];

    public string Name => "npz";

    public string Description => "Arrays for NumPy, with a row for each point pair";

    public IReadOnlyList<string> Extensions => [".npz"];

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        var columns = new Dictionary<string, Column>();
        Column Declare(string name, string type, int width = 1) => columns[name] = new(type, width);
        try
        {
            Column frames = Declare("frame", "<i8");
            Column tracks = Declare("track", "<i8");
            Column rightFrames = Declare("right_frame", "<i8");
            Column times = Declare("time", "<f8");
            Column[] ids = Array.ConvertAll(IdNames, name => Declare(name, "<i8"));
            Column costs = Declare("cost", "<f8");
            Column confidences = Declare("confidence", "<f8");
            Column errors = Declare("reprojection_error", "<f8");
            Column positions = Declare("xyz", "<f8", 3);
            Column lefts = Declare("left_xy", "<f8", 2);
            Column rights = Declare("right_xy", "<f8", 2);
            var names = new Dictionary<string, long>();
            long Code(Id id)
            {
                if (id.Name is null)
                    return id.Number;
                names.TryAdd(id.Name, -1 - names.Count);
                return names[id.Name];
            }

            long count = 0;
            foreach (var frame in job.Run.Frames())
            {
                foreach (var match in frame.Points)
                {
                    var (leftObject, leftPoint, rightObject, rightPoint) = frame.IdsOf(match);
                    foreach (var (column, id) in ids.Zip([leftObject, leftPoint, rightObject, rightPoint]))
                        column.Writer.Write(Code(id));
                    frames.Writer.Write(frame.Frame);
                    rightFrames.Writer.Write(frame.RightFrame);
                    tracks.Writer.Write(frame.ObjectOf(match)?.Track ?? -1L);
                    times.Add(frame.Time);
                    costs.Add(match.Cost);
                    confidences.Add(match.Confidence);
                    errors.Add(match.ReprojectionError);
                    positions.Add(match.Position.X, match.Position.Y, match.Position.Z);
                    lefts.Add(frame.Left[match.Left].X, frame.Left[match.Left].Y);
                    rights.Add(frame.Right[match.Right].X, frame.Right[match.Right].Y);
                    count++;
                }
            }

            using var archive = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var (name, column) in columns)
                column.WriteTo(archive, name, count);
            if (names.Count > 0)
                WriteNames(archive, [.. names.Keys]);
        }
        finally
        {
            foreach (var column in columns.Values)
                column.Writer.Dispose();
        }
    }

    // A name has the id −1 − its index here.
    private static void WriteNames(ZipArchive archive, string[] names)
    {
        int longest = names.Max(name => name.Length);
        using var entry = Begin(archive, "names", $"<U{longest}", $"{names.Length},");
        foreach (string name in names)
            entry.Write(Encoding.UTF32.GetBytes(name + new string('\0', longest)), 0, 4 * longest);
    }

    private static Stream Begin(ZipArchive archive, string name, string type, string shape)
    {
        var entry = archive.CreateEntry(name + ".npy", CompressionLevel.Fastest);
        entry.LastWriteTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
        var stream = entry.Open();
        string header = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({shape}), }}".PadRight(117) + "\n";
        stream.Write([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header)]);
        return stream;
    }

    private sealed class Column(string type, int width)
    {
        public BinaryWriter Writer { get; } =
            new(File.Create(Path.GetTempFileName(), 1 << 16, FileOptions.DeleteOnClose));

        public void Add(params ReadOnlySpan<double> values)
        {
            foreach (double value in values)
                Writer.Write(value);
        }

        public void WriteTo(ZipArchive archive, string name, long rows)
        {
            using var entry = Begin(archive, name, type, width == 1 ? $"{rows}," : $"{rows}, {width}");
            Writer.BaseStream.Position = 0;
            Writer.BaseStream.CopyTo(entry);
        }
    }
}
