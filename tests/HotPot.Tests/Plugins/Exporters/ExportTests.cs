using System.IO.Compression;
using System.Text.Json;
using System.Xml.Linq;

namespace HotPot.Tests.Plugins.Exporters;

public class ExportTests : Scratch
{
    private static readonly Simulation Scene = new()
    {
        Objects = 2,
        LeftPoints = 150,
        RightPoints = 60,
        Lag = 0.2,
    };

    private StoredRun Run => field ??= Match(InFolder(Scene.WriteTo(Folder, 3)));

    [Fact]
    public void The_tables_and_clouds_hold_every_match()
    {
        int points = (int)Run.Figures["point_matches"];
        Assert.Equal((points, 6), (Rows("m.csv").Count, Rows("m.objects.csv").Count));
        Assert.Equal(Run.FrameAt(0).Points[0].Position.Z, double.Parse(Rows("m.csv")[0]["z"]));
        var frames = JsonDocument.Parse(File.ReadAllText(Export("m.json"))).RootElement.GetProperty("frames");
        Assert.Equal(points, frames.EnumerateArray().Sum(frame => frame.GetProperty("points").GetArrayLength()));

        string[] cloud = File.ReadAllLines(Export("m.ply"));
        Assert.Contains($"element vertex {points}", cloud);
        Assert.Equal(2, cloud[^points..].Select(line => string.Join(' ', line.Split(' ')[3..6])).Distinct().Count());

        using (var archive = ZipFile.OpenRead(Export("m.npz")))
            Assert.Equal(128 + 24 * points, archive.GetEntry("xyz.npy")!.Length);
        var first = Run.FrameAt(0);
        var readBack = Load(At("m.npz"), "key=left_xy")[0];
        Assert.Equal(first.Left[first.Points[0].Left].X, readBack.Objects[0].Points.Span[0].X);
    }

    [Fact]
    public void Transfer_places_every_landmark_where_the_other_camera_would_see_it()
    {
        var rows = Rows("m.transfer.csv").FindAll(row => row["frame"] == "0");
        Assert.Equal((300, 120), (rows.Count(row => row["from"] == "left"), rows.Count(row => row["from"] == "right")));
        var rig = Scene.Rig;
        Vec3[] AllPoints(double time) => [.. Scene.PointsOf(0, time), .. Scene.PointsOf(1, time)];
        var lefts = AllPoints(0).Select(rig.Left.Project);
        var rights = AllPoints(Scene.Lag).Select(rig.LeftToRight.Apply).Select(rig.Right.Project);
        var views = lefts.Zip(rights).ToList();
        double Miss(Dictionary<string, string> row)
        {
            var source = new Pixel(double.Parse(row["source_x"]), double.Parse(row["source_y"]));
            var target = new Pixel(double.Parse(row["target_x"]), double.Parse(row["target_y"]));
            return views.MinBy(view => view.First.DistanceTo(source)).Second.DistanceTo(target);
        }

        var misses = rows.Where(row => row["from"] == "left" && row["matched_point"] == "").Select(Miss);
        Assert.InRange(misses.Average(), 0, 0.4);
    }

    [Fact]
    public void The_vote_finds_the_samples_conventions()
    {
        var sample = Match(Places.SampleSettings);
        var truth = File.ReadLines(Places.InRepository("samples/truth.csv")).Skip(1).Select(line => line.Split(','));
        var rows = Rows("m.conventions.csv", sample).FindAll(row => double.Parse(row["share"]) > 0.5);
        var truePairs = truth.Select(cells => (cells[2], cells[4])).Distinct();
        Assert.Equal(truePairs.Order(), rows.Select(row => (row["left_point"], row["right_point"])).Order());
    }

    [Theory]
    [InlineData("matches")]
    [InlineData("projection")]
    [InlineData("costs")]
    [InlineData("point-costs")]
    [InlineData("cloud")]
    public void Every_figure_is_drawn_as_SVG_and_PNG(string figure)
    {
        var svg = XDocument.Load(Export("f.svg", $"figure={figure}", "frame=1", "epipolar=true"));
        Assert.Contains(svg.Descendants(), element =>
            element.Name.LocalName == "text" && element.Value.StartsWith("frame 1:", StringComparison.Ordinal)
        );
        byte[] png = File.ReadAllBytes(Export("f.png", $"figure={figure}", "width=640"));
        Assert.Equal([0x89, (byte)'P', 0, 0, 2, 128], (byte[])[.. png[..2], .. png[16..20]]);
    }

    [Fact]
    public void A_PNG_draws_its_text_and_its_underlay()
    {
        byte[] plain = File.ReadAllBytes(Export("plain.png"));
        Assert.NotEqual(plain, File.ReadAllBytes(Export("over.png", $"left-image={At("plain.png")}")));
        Workspace.Runs.Label(Run.Id, new("a title", ""));
        ExportTo(At("named.png"), Workspace.Runs.Find("last"));
        Assert.NotEqual(plain, File.ReadAllBytes(At("named.png")));
    }

    [Fact]
    public void A_failed_export_leaves_the_old_file_and_no_other()
    {
        Write("out/f.png", "old");
        Assert.Contains("no frame 99", Refusal(() => Export("out/f.png", "frame=99")));
        Assert.Equal("old", File.ReadAllText(Directory.GetFiles(At("out")).Single()));
    }

    [Fact]
    public void Names_stay_text_in_the_report_and_the_table()
    {
        Scene.WriteTo(Folder, 2);
        static string Renamed(string line) =>
            line.Split(',') is [var frame, "0", .. var rest]
                ? string.Join(',', [frame, "\"=SUM(A1,<i>)\"", .. rest])
                : line;
        File.WriteAllLines(At("left.csv"), File.ReadAllLines(At("left.csv")).Select(Renamed));
        var other = Match(InFolder(Folder).Changed(["solver=hot"]));
        Workspace.Runs.Label(Match(InFolder(Folder)).Id, new("<script>1</script>", "\"><img src=x>\e[0m"));
        ExportTo(At("r.html"), Workspace.Runs.Find("last"), other);
        string page = File.ReadAllText(At("r.html"));
        Assert.All(
            ["&lt;script&gt;", "Frames that disagree: 2", "script-src 'sha256-", "Black crosses", "data:image/svg+xml"],
            part => Assert.Contains(part, page)
        );

        // The player and its data are the only scripts.
        Assert.Equal(2, page.AsSpan().Count("<script"));
        Assert.All(["<script>1", "<img src=x", "\e", "http://", "https://"], part =>
            Assert.DoesNotContain(part, page, StringComparison.Ordinal)
        );

        ExportTo(At("named.csv"), other);
        Assert.Contains("0,\"'=SUM(A1,<i>)\",", File.ReadAllText(At("named.csv")));
        var scoredByExport = Match(InFolder(Folder).Changed(["solver=hot"]).With(KnownSettings.Truth, At("named.csv")));
        Assert.Equal(0, scoredByExport.Figures["points_missed_percent"]);
    }

    private string Export(string name, params string[] options)
    {
        ExportTo(At(name), Run, options: options);
        return At(name);
    }

    private List<Dictionary<string, string>> Rows(string name, StoredRun? run = null)
    {
        ExportTo(At(name), run ?? Run);
        return ReadTable(At(name));
    }
}
