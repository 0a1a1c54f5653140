using HotPot.Host.Store.Pages;
using LiteDB;

namespace HotPot.Tests.Host.Store;

public class StoreTests : Scratch
{
    /// <summary>The fixtures of released versions are never made again.</summary>
    [Fact]
    public void A_database_of_format_1_opens_whole()
    {
        Fixtures.Unpack("format-1.db", At("hotpot.db"));
        var run = Workspace.Runs.Find("fixture");
        var session = Workspace.Sessions.All().Single();
        Assert.Equal(
            ("done", 3, "a note", "hot", session.Id),
            (run.Status, run.FrameCount, run.Note, run.Settings["solver"], run.Record.Session)
        );
        Assert.Equal(
            (1e-12, "cell"),
            (session.Metrics["tiny"], Workspace.Sessions.TablesOf(session).Single().Rows[0][0])
        );
        Assert.Equal([0, 1, 2], run.Summaries().Select(frame => frame.Frame));
        Assert.Equal(("ann", 0.9), (run.FrameAt(0).Left.Objects[0].Id.Name, run.FrameAt(0).Left[0].Confidence));
        ExportTo(At("now.csv"), run);
        Assert.All(
            File.ReadLines(Fixtures.PathOf("format-1.csv")).Zip(File.ReadLines(At("now.csv")).Append("")),
            lines => Assert.StartsWith(lines.First, lines.Second)
        );
        HotPot(["match", .. Places.Sample, "--solver", "hot"]).Succeeded();
        Assert.Equal([3, 12], Workspace.Runs.All().Select(stored => stored.Frames().Count()));
    }

    [Fact]
    public void A_database_of_format_2_opens_whole()
    {
        Fixtures.Unpack("format-2.db", At("hotpot.db"));
        var pair = Workspace.Runs.Find("pair");
        Assert.Equal("Ann", pair.Tracks[1].Name);
        Assert.NotEmpty(pair.Lesson!.Tables);
        Assert.NotNull(pair.ReadTransferModel());
        Assert.NotNull(pair.FrameAt(0).ObjectCosts[0].LogOdds);
        Assert.True(double.IsFinite(pair.FrameAt(0).Left[0].Z));
        foreach (string name in (string[])["pair", "rig"])
        {
            ExportTo(At($"{name}.landmarks.csv"), Workspace.Runs.Find(name));
            var stored = ReadTable(Fixtures.PathOf($"format-2-{name}.csv"));
            var now = ReadTable(At($"{name}.landmarks.csv"));
            Assert.Equal(stored.Count, now.Count);
            foreach (var (then, row) in stored.Zip(now))
            {
                Assert.Equal((then["track"], then["landmark"]), (row["track"], row["landmark"]));
                Assert.Equal(double.Parse(then["z"]), double.Parse(row["z"]), 1e-6);
            }
        }
    }

    [Fact]
    public void A_database_of_format_3_opens_whole()
    {
        Fixtures.Unpack("format-3.db", At("hotpot.db"));
        Assert.True(new Verification(Workspace, default).IsWhole);
        Assert.Equal("Ann", Workspace.Runs.Find("pair").Tracks[1].Name);
        foreach (string name in (string[])["pair", "rig"])
        {
            ExportTo(At($"{name}.landmarks.csv"), Workspace.Runs.Find(name));
            Assert.All(
                File.ReadLines(Fixtures.PathOf($"format-3-{name}.csv"))
                    .Zip(File.ReadLines(At($"{name}.landmarks.csv")).Append("")),
                lines => Assert.StartsWith(lines.First, lines.Second)
            );
        }
    }

    [Fact]
    public void Each_frame_is_found_within_the_document_that_it_shares()
    {
        var run = Match(
            InFolder(new Simulation { LeftPoints = 20, RightPoints = 15 }.WriteTo(Folder, 40)).Changed(["solver=hot"])
        );
        Assert.InRange(Workspace.Database.Read(data => data.All(Collections.Frames)).Count, 3, 20);
        Assert.All(Enumerable.Range(0, 40), position => Assert.Equal(position, run.FrameAt(position).Frame));
        Assert.Equal(Enumerable.Range(0, 40), run.Frames().Select(frame => (int)frame.Frame));
    }

    [Fact]
    public void A_read_only_database_is_read_and_refuses_changes_with_a_remedy()
    {
        Match(InFolder(new Simulation().WriteTo(Folder, 1)));
        new FileInfo(At("hotpot.db")).IsReadOnly = true;
        HotPot("export", "last", "--out", "m.csv").Succeeded();
        string[][] changes =
        [
            ["match", .. Places.Sample],
            ["runs", "delete", "last"],
            ["runs", "label", "last", "--name", "a"],
        ];
        Assert.All(changes, change => HotPot(change).Exited(2, "hotpot.db: the database is read-only", "--db"));
        new FileInfo(At("hotpot.db")).IsReadOnly = false;
    }

    [Fact]
    public void A_database_on_a_read_only_disk_is_read_and_refuses_changes_with_a_remedy()
    {
        Match(InFolder(new Simulation().WriteTo(Folder, 1)));
        const string Commands = """
            mkdir disk && mount --bind . disk && mount -o remount,bind,ro disk
            "$0" runs list --db disk/hotpot.db && "$0" runs delete last --db disk/hotpot.db
            """;
        var outcome = Outcome.Of(StartWithOwnMounts(Commands));
        outcome.Exited(2, "disk/hotpot.db: the database is read-only", "--db");
        Assert.Contains("done", outcome.Output);
    }

    [Fact]
    public void A_damaged_database_is_named_and_left_as_it_is()
    {
        Match(InFolder(new Simulation().WriteTo(Folder, 1)));
        byte[] bytes = File.ReadAllBytes(At("hotpot.db"));
        bytes.AsSpan(PageOverlay.PageSize).Fill(0xAB);
        Write("hotpot.db", bytes);
        HotPot(["match", .. Places.Sample]).Exited(2, "hotpot.db: the database is damaged");
        Assert.Equal(bytes, File.ReadAllBytes(At("hotpot.db")));
    }

    [Theory]
    [InlineData(false, "before")]
    [InlineData(true, "after")]
    public void A_commit_that_was_killed_counts_once_its_journal_is_sealed(bool isSealed, string expected)
    {
        string id = Match(InFolder(new Simulation().WriteTo(Folder, 1))).Id;
        byte[][] PagesWithName(string name)
        {
            Workspace.Runs.Label(id, new(name, ""));
            return [.. File.ReadAllBytes(At("hotpot.db")).Chunk(PageOverlay.PageSize)];
        }

        byte[][] before = PagesWithName("before");
        byte[][] changed = [.. PagesWithName("after").Where((page, k) => !page.SequenceEqual(before[k]))];
        // As format 2 sealed it, without a word on added pages.
        byte[] seal = Journal.Seal(added: [], changed);
        seal.AsSpan(24).Clear();
        Write("hotpot.db", [.. before.Concat(changed).SelectMany(page => page), .. isSealed ? seal : seal[..^100]]);

        Assert.Equal(expected, Workspace.Runs.Find(id).Name);
        Match(InFolder(Folder));
        Assert.Equal([expected, ""], Workspace.Runs.All().Select(run => run.Name));
    }

    [Theory]
    [InlineData("text", "not a HotPot database")]
    [InlineData("litedb", "not a HotPot database")]
    [InlineData("newer", "Update HotPot")]
    public void A_foreign_or_newer_file_is_refused_untouched(string kind, string message)
    {
        if (kind == "text")
            Write("hotpot.db", "frame,x,y\n");
        if (kind == "newer")
            Match(InFolder(new Simulation().WriteTo(Folder, 1)));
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
        var stored = Match(InFolder(scene.WriteTo(Folder, 1)).Changed(["solver=hot"])).FrameAt(0);
        var direct = scene.Match("solver=hot").Result;
        Assert.Equal(direct.Ids(), stored.Ids());
        Assert.Equal(direct.ObjectCosts, stored.ObjectCosts, (a, b) =>
            a.IsBound == b.IsBound && Math.Abs(a.Value - b.Value) < 1e-4
        );
        Assert.Equal(direct.Points, stored.Points, (a, b) => (a.Position - b.Position).Length < 1e-2);
    }

    [Fact]
    public void Deleting_a_run_removes_its_frames_and_no_others()
    {
        var settings = InFolder(new Simulation().WriteTo(Folder, 3)).Changed(["solver=hot"]);
        var first = Match(settings);
        var second = Match(settings);
        Workspace.Runs.Delete(first);
        var stored = Workspace.Database.Read(data => data.All(Collections.Frames)).SelectMany(FrameDocuments.ToFrames);
        Assert.Equal((3, 3), (second.Frames().Count(), stored.Count()));
    }

    [Fact]
    public void Looking_creates_no_database()
    {
        Assert.Contains("hotpot match", HotPot("runs", "list").Succeeded().Output);
        HotPot("export", "last", "--out", "m.csv").Exited(2, "no runs");
        Assert.Empty(Directory.GetFiles(Folder));
    }
}
