using System.IO.Compression;
using HotPot.Host.Output;
using HotPot.Host.Store;
using LiteDB;

namespace HotPot.Tests;

public class StoreTests : Scratch
{
    /// <summary>The fixtures of released versions are never made again.</summary>
    [Fact]
    public void A_database_of_format_1_opens_whole()
    {
        string fixtures = Places.InRepository("tests/HotPot.Tests/Fixtures");
        using (var packed = new GZipStream(File.OpenRead($"{fixtures}/format-1.db.gz"), CompressionMode.Decompress))
        using (var file = File.Create(At("hotpot.db")))
        {
            packed.CopyTo(file);
        }

        var (run, session) = (Workspace.Store.Find("fixture"), Workspace.Store.Sessions().Single());
        Assert.Equal(("done", 3, "a note", "hot", session.Id),
            (run.Status, run.FrameCount, run.Note, run.Settings["solver"], run.Record.Session));
        Assert.Equal((1e-12, "cell"), (session.Metrics["tiny"], session.Tables.Single().Rows[0][0]));
        Assert.Equal([0, 1, 2], run.Summaries().Select(frame => frame.Frame));
        Assert.Equal(("ann", 0.9), (run.FrameAt(0).Left.Objects[0].Id.Name, run.FrameAt(0).Left[0].Confidence));
        new ExportTarget(At("now.csv"), null, [], [], Workspace).Write(run, null, default);
        Assert.All(File.ReadLines($"{fixtures}/format-1.csv")
            .Zip(File.ReadLines(At("now.csv")).Append("")), lines => Assert.StartsWith(lines.First, lines.Second));
        HotPot(["match", .. Places.Sample, "--solver", "hot"]).Succeeded();
    }

    [Theory]
    [InlineData("text", "not a HotPot database")]
    [InlineData("litedb", "not a HotPot database")]
    [InlineData("newer", "Update HotPot")]
    public void A_foreign_or_newer_file_is_refused_untouched(string kind, string message)
    {
        if (kind == "text") Write("hotpot.db", "frame,x,y\n");
        if (kind == "newer") Match(InFolder(new Simulation().WriteTo(Folder, 1)));
        if (kind != "text")
        {
            using var database = new LiteDatabase($"Filename={At("hotpot.db")};Collation=/Ordinal");
            database.UserVersion++;
        }

        byte[] before = File.ReadAllBytes(At("hotpot.db"));
        HotPot(["match", .. Places.Sample]).Exited(2, "hotpot.db", message);
        HotPot("runs", "list").Exited(2, message);
        Assert.Equal(before, File.ReadAllBytes(At("hotpot.db")));
    }

    [Fact]
    public void Frames_come_back_as_they_were_matched()
    {
        var scene = new Simulation { LeftPoints = 40, RightPoints = 30 };
        var stored = Match(InFolder(scene.WriteTo(Folder, 1)).With("solver", "hot")).FrameAt(0);
        var direct = scene.Match("solver=hot").Result;
        Assert.Equal(direct.Ids(), stored.Ids());
        Assert.Equal(direct.ObjectCosts, stored.ObjectCosts, (a, b) => a.IsBound == b.IsBound && Math.Abs(a.Value - b.Value) < 1e-4);
        Assert.Equal(direct.Points, stored.Points, (a, b) => (a.Position - b.Position).Length < 1e-2);
    }

    [Fact]
    public void Deleting_a_run_removes_its_frames_and_no_others()
    {
        var settings = InFolder(new Simulation().WriteTo(Folder, 3)).With("solver", "hot");
        var (first, second) = (Match(settings), Match(settings));
        Workspace.Store.Delete(first);
        Assert.Equal((3, 3), (second.Frames().Count(), Workspace.Store.Database.All(RunStore.FramesName).Count));
    }

    [Fact]
    public void Looking_creates_no_database()
    {
        Assert.Contains("hotpot match", HotPot("runs", "list").Succeeded().Output);
        HotPot("export", "last", "--out", "m.csv").Exited(2, "no runs");
        Assert.Empty(Directory.GetFiles(Folder));
    }
}
