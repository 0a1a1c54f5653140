using HotPot.Exporters.Tables;

namespace HotPot.Exporters.Markers;

/// <summary>
/// The layout of Anipose's pose-3d files. Their M and center are a further rotation and shift, of which there is none
/// here.
/// </summary>
public sealed class AniposeExporter : IPositionsExporter
{
    private static readonly string[] OfMarker = ["x", "y", "z", "error", "ncams", "score"];

    public string Name => "anipose-3d";

    public string Description =>
        "Trajectories in Anipose's 3D layout: the longest track, and beside it a file for each track";

    public IReadOnlyList<string> Extensions => [".anipose.csv"];

    public IReadOnlyList<PluginOption> Options => MarkerFiles.Options;

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        using var files = new MarkerFiles(job, options);
        files.Write(output, Write);
    }

    private static void Write(Stream output, MarkerTable table)
    {
        var columns = table.Names.SelectMany(_ => OfMarker, (name, column) => $"{name}_{column}");
        using var rows = new CsvRows(
            output,
            string.Join(',', columns) + ",M_00,M_01,M_02,M_10,M_11,M_12,M_20,M_21,M_22,center_0,center_1,center_2,fnum"
        );
        var (x, y, z) = Mat3.Identity;
        foreach (var (frame, markers) in table.Rows())
        {
            foreach (var marker in markers)
                rows.Add(marker.Position).Error(marker.ReprojectionError).Whole(marker.Views).Error(marker.Confidence);
            rows.Add(x).Add(y).Add(z).Add(default(Vec3)).Whole(frame).End();
        }
    }
}
