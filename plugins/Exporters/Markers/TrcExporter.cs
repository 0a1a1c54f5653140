using System.Text;

namespace HotPot.Exporters.Markers;

/// <summary>
/// Motion Analysis's marker file, as OpenSim reads it: five lines of header, a blank one, and a row of tabs a frame.
/// </summary>
public sealed class TrcExporter : IExporter
{
    public string Name => "trc";

    public string Description => "Markers for OpenSim: the longest track, and beside it a file for each track";

    public IReadOnlyList<string> Extensions => [".trc"];

    public IReadOnlyList<PluginOption> Options => MotionCapture.Options;

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options) =>
        MotionCapture.Export(job, output, options, Write);

    private static void Write(Stream output, MarkerTable table, MotionCapture capture)
    {
        double rate = capture.Rate;
        int markers = table.Names.Count;
        using var writer = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine($"PathFileType\t4\t(X/Y/Z)\t{table.Suffix}.trc");
        writer.WriteLine(
            "DataRate\tCameraRate\tNumFrames\tNumMarkers\tUnits\tOrigDataRate\tOrigDataStartFrame\tOrigNumFrames"
        );
        writer.WriteLine(
            $"{rate}\t{rate}\t{table.Count}\t{markers}\t{capture.Units}\t{rate}\t{table.FirstFrame}\t{table.Count}"
        );
        writer.WriteLine("Frame#\tTime" + string.Concat(table.Names.Select(name => $"\t{name}\t\t")));
        writer.WriteLine("\t" + string.Concat(Enumerable.Range(1, markers).Select(k => $"\tX{k}\tY{k}\tZ{k}")));
        writer.WriteLine();
        foreach (var (index, row) in table.Rows().Index())
        {
            writer.Write($"{row.Frame}\t{capture.TimeOf(table, index):0.######}");
            foreach (var (x, y, z) in row.Markers.Select(marker => capture.Upright(marker.Position)))
                writer.Write($"\t{x:G9}\t{y:G9}\t{z:G9}");
            writer.WriteLine();
        }
    }
}
