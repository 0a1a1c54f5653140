using System.IO.Compression;
using System.Text;

namespace HotPot.Exporters;

/// <summary>
/// Columns for an .npz. Each is collected in a temporary file, so a run is read once and never held in memory.
/// </summary>
internal sealed class NpzTable : IDisposable
{
    private readonly List<Column> columns = [];
    private readonly Dictionary<string, long> names = [];

    public Column Wholes(string name) => Declare(new(name, "<i8", Width: 1));

    public Column Numbers(string name, int width = 1) => Declare(new(name, "<f8", width));

    /// <summary>A name has the code −1 − its index in the array "names".</summary>
    public long CodeOf(Id id)
    {
        if (id.Name is null)
            return id.Number;
        names.TryAdd(id.Name, -1 - names.Count);
        return names[id.Name];
    }

    public void WriteTo(Stream output, IReadOnlyDictionary<int, string> trackNames)
    {
        using var archive = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var column in columns)
        {
            var values = column.Writer.BaseStream;
            long rows = values.Length / sizeof(double) / column.Width;
            using var entry = Begin(
                archive,
                column.Name,
                column.Type,
                column.Width == 1 ? $"{rows}," : $"{rows}, {column.Width}"
            );
            values.Position = 0;
            values.CopyTo(entry);
        }

        if (names.Count > 0)
            WriteNames(archive, "names", [.. names.Keys]);
        if (trackNames.Count == 0)
            return;
        var tracks = Enumerable.Range(0, trackNames.Keys.Max() + 1);
        WriteNames(archive, "track_names", [.. tracks.Select(track => trackNames.GetValueOrDefault(track, ""))]);
    }

    public void Dispose() => columns.ForEach(column => column.Writer.Dispose());

    private static void WriteNames(ZipArchive archive, string array, string[] names)
    {
        int longest = names.Max(name => name.Length);
        using var entry = Begin(archive, array, $"<U{longest}", $"{names.Length},");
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

    private Column Declare(Column column)
    {
        columns.Add(column);
        return column;
    }

    public sealed record Column(string Name, string Type, int Width)
    {
        public BinaryWriter Writer { get; } =
            new(File.Create(Path.GetTempFileName(), 1 << 16, FileOptions.DeleteOnClose));

        public void AddWhole(long value) => Writer.Write(value);

        public void Add(params ReadOnlySpan<double> values)
        {
            foreach (double value in values)
                Writer.Write(value);
        }
    }
}
