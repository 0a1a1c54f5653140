using System.Text;

namespace HotPot.Exporters.Markers;

/// <summary>
/// C3D with floating-point data: a block of header, the parameters, and then x, y, z and a residual for each marker in
/// each frame.
/// </summary>
public sealed class C3dExporter : IExporter
{
    // A negative scale says that the data are floating-point, and a negative residual that a marker is missing.
    private const float Scale = -1;
    private const float Missing = -1;

    private const byte FirstParameterBlock = 2;
    private const byte Key = 80;

    public string Name => "c3d";

    public string Description =>
        "Markers for motion-capture tools: the longest track, and beside it a file for each track";

    public IReadOnlyList<string> Extensions => [".c3d"];

    public IReadOnlyList<PluginOption> Options => MotionCapture.Options;

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options) =>
        MotionCapture.Export(job, output, options, Write);

    private static void Write(Stream output, MarkerTable table, MotionCapture capture)
    {
        // The parameters say where the data start, which their own length decides.
        int blocks = Parameters(table, capture, dataStart: 0).Length / C3dParameters.BlockBytes;
        ushort dataStart = (ushort)(FirstParameterBlock + blocks);
        using var writer = new BinaryWriter(output, Encoding.ASCII, leaveOpen: true);
        writer.Write(Header(table, capture, dataStart));
        writer.Write(Parameters(table, capture, dataStart));
        foreach (
            var position in table.Rows().SelectMany(row => row.Markers, (_, marker) => capture.Upright(marker.Position))
        )
        {
            var (x, y, z) = position.IsFinite ? position : default;
            writer.Write((float)x);
            writer.Write((float)y);
            writer.Write((float)z);
            writer.Write(position.IsFinite ? 0 : Missing);
        }

        // Where the count of frames overflows the header, readers go on to the file's end, and would take padding for
        // frames.
        long written = 4L * sizeof(float) * table.Names.Count * table.Count;
        if (table.Count < ushort.MaxValue)
            writer.Write(new byte[-written & (C3dParameters.BlockBytes - 1)]);
    }

    private static ushort FramesOf(MarkerTable table) => (ushort)Math.Min(table.Count, ushort.MaxValue);

    private static byte[] Header(MarkerTable table, MotionCapture capture, ushort dataStart)
    {
        const ushort NoAnalogs = 0;
        const ushort FirstFrame = 1;
        const ushort NoInterpolation = 0;
        var header = new byte[C3dParameters.BlockBytes];
        using var writer = new BinaryWriter(new MemoryStream(header));
        writer.Write([FirstParameterBlock, Key]);
        writer.Write((ushort)table.Names.Count);
        writer.Write(NoAnalogs);
        writer.Write(FirstFrame);
        writer.Write(FramesOf(table));
        writer.Write(NoInterpolation);
        writer.Write(Scale);
        writer.Write(dataStart);
        writer.Write(NoAnalogs);
        writer.Write((float)capture.Rate);
        return header;
    }

    private static byte[] Parameters(MarkerTable table, MotionCapture capture, ushort dataStart)
    {
        var parameters = new C3dParameters();
        parameters.Group("POINT");
        parameters.Words("USED", (ushort)table.Names.Count);
        parameters.Words("FRAMES", FramesOf(table));
        parameters.Words("DATA_START", dataStart);
        parameters.Number("SCALE", Scale);
        parameters.Number("RATE", capture.Rate);
        parameters.Text("UNITS", capture.Units);
        parameters.Text("X_SCREEN", "+X");
        parameters.Text("Y_SCREEN", "+Y");
        parameters.Texts("LABELS", table.Names);
        parameters.Texts("DESCRIPTIONS", table.Names.Select(_ => ""));
        parameters.Group("ANALOG");
        parameters.Words("USED", 0);
        parameters.Number("RATE", 0);
        parameters.Number("GEN_SCALE", 1);
        parameters.Group("FORCE_PLATFORM");
        parameters.Words("USED", 0);
        parameters.Group("TRIAL");
        parameters.Words("ACTUAL_START_FIELD", 1, 0);
        parameters.Words("ACTUAL_END_FIELD", (ushort)table.Count, (ushort)(table.Count >> 16));
        return parameters.ToBlocks();
    }
}
