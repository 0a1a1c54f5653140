using System.Text;

namespace HotPot.Exporters;

public sealed class PlyExporter : IExporter
{
    private static readonly string[] Properties =
    [
        "float x",
        "float y",
        "float z",
        "uchar red",
        "uchar green",
        "uchar blue",
        "float confidence",
        "int track",
        "double frame",
    ];

    public string Name => "ply";

    public string Description => "A point cloud coloured by object, of all frames or one";

    public IReadOnlyList<string> Extensions => [".ply"];

    public IReadOnlyList<PluginOption> Options => [FrameChoice.Frame];

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        var frames = FrameChoice.Position(job.Run, options) is { } position
            ? [job.Run.FrameAt(position)]
            : job.Run.Frames();
        var vertices = frames.SelectMany(CloudPoint.Of, (frame, match) => (frame, match));
        using var writer = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine("ply");
        writer.WriteLine("format ascii 1.0");
        writer.WriteLine($"comment HotPot: {CloudPoint.FrameOf(job.Run)} frame, calibration unit");
        foreach (var (track, name) in job.Run.TrackNames)
            writer.WriteLine($"comment track {track} is {Uri.EscapeDataString(name)}");
        writer.WriteLine($"element vertex {vertices.LongCount()}");
        foreach (string property in Properties)
            writer.WriteLine($"property {property}");
        writer.WriteLine("end_header");
        foreach (var (frame, match) in vertices)
        {
            int? track = match.Track;
            var (x, y, z) = match.Position;
            var (red, green, blue) = Palette.Of(track);
            writer.Write($"{(float)x} {(float)y} {(float)z} {red} {green} {blue} ");
            writer.WriteLine($"{match.Confidence:0.####} {track ?? -1} {frame.Frame}");
        }
    }
}
